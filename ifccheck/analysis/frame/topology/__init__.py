"""From the members' solids to joints, splices, supports and roles."""
