"""Self-weight, members' loads, floors, walls and wind, brought onto the bars."""
