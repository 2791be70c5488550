"""What built-ins and libraries accept, export and declare, for each dialect."""
