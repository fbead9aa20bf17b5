"""Items arriving one by one: the game that threshold policies and the online optimum share."""
