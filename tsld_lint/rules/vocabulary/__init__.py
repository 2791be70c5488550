"""What the rules about options, properties, flags and type names share."""
