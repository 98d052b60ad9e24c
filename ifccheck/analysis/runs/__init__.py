"""Members as they stand in the model: pieces end to end, and spans between supports."""
