"""From the solved frame to each member's demands, and to what must be said of them."""
