"""Generated sample models, and the code that generates them."""
