"""What the model shows around a beam: the slab on it, and the beams beside it and across it."""
