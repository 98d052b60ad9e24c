"""Where an analysis program's model and the IFC model disagree, and since when."""
