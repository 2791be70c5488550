"""What built-ins and libraries accept and do."""
