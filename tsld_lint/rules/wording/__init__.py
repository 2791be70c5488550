"""What the rules share to say a thing: places, origins, spellings and fixes."""
