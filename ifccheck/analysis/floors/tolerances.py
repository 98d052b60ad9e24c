"""The limits by which a floor is read, each with its unit and reason."""

import math

LEVEL = math.cos(math.radians(20))  # a floor beam's web leans less than this from the vertical
PARALLEL = math.cos(math.radians(30))  # beams that meet at less than this lie side by side
SAME_FLOOR = 200.0  # mm: the tops of one floor's beams differ by less, as where a slab is sunk
IN_LINE = 100.0  # mm: a beam whose axis is nearer is the same line, and no neighbour
END = 400.0  # mm: so near its end, a beam meets columns, and the slab is cut round them
CUT_BACK = 150.0  # mm: a beam that frames into another stops at most so far from its flange
SEATED = 60.0  # mm: room for a cap plate or a seat under a beam
BEDDED = 15.0  # mm: a slab whose underside is this near the steel lies right on it
RIBS = 80.0  # mm: a slab may be drawn without its ribs, and so lie this far above the steel
SLEEVE = 0.1e6  # mm²: a smaller hole in a slab is for a pipe, and does not narrow it
OTHER_FLOOR = 3.0  # ratio to a beam's wider bay: past a gap so wide, the floor is another
DEEPEST = 1000.0  # mm: a post may end this far under a beam, with a girder between them
DECK_SPAN = 5000.0  # mm: a slab that ends this near a beam is that of its floor
OVERHANG = 0.75  # share of a span: a longer beam past its end rests on what is not modelled
WIDEST = 20e3  # mm: nothing farther to a beam's side is looked at
