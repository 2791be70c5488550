"""What each Prolog system has built in and in its libraries: names, operators, meta-arguments."""
