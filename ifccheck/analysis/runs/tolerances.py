"""The limits by which runs and their supports are found, each with its unit and its reason.

They are our own judgement and not the standard's. A slope is the sine of the angle to the level.
"""

# Directions
PARALLEL = 0.9995  # cosine (2°): members at less of an angle run side by side
LEANS = 0.17  # sine (10°): a member at less of an angle to another does not brace it
IN_LINE = 0.984  # cosine (10°): pieces with less of a kink bend as one straight member
CRANKED = 0.69  # cosine (46°): pieces with more of a kink meet at a corner, and are two members
ALONG = 0.866  # cosine (30°): a brace within this of a section's axis holds it along that axis
APART = 0.5  # sine (30°): two braces with this much between them hold a point in every direction
SAME_PLANE = 0.09  # sine (5°) in plan: members that meet at less lie in one vertical plane
PLUMB = 0.03  # sine (2°) to the vertical: nearer, a member has no direction in plan
FALL = 0.02  # slope: the least of a pitched roof
STEEP = 0.64  # slope (40°): a steeper member is no girder
COLUMN_UPRIGHT = 0.86  # slope (59°): an IfcColumn may rake this far and still stand
UPRIGHT = 0.965  # slope (75°): any steeper member stands as a column does
CURVED = 0.01  # share of its length: a run that strays more to one side is twisted by its loads

# Pieces
TOUCH = 1.0  # mm: places this near are the same place
LONGEST = 300_000.0  # mm: a longer member is a wrong unit
SPLICE_GAP = 100.5  # mm: two thick end plates; a wider gap is left for a member or a wall
LAP = 600.5  # mm: pieces overlap no more at a splice
SAME_SECTION = 0.02  # share of an inertia: sections that differ by less buckle alike
MISALIGNED = 10.5  # mm: by this much a piece's axis may lie outside the next one's section
WIDE_GAP = 200.5  # mm: ends with nothing between them are still spliced, by plates or a sleeve
WIDE_LAP = 1200.5  # mm: the same for their overlap, and for a gap that a gusset or a fitting fills
RIDGE = -0.1  # cosine (96°): rafters with nothing at their ridge are one member up to this kink
BETWEEN = 400.5  # mm: a member that passes this near to two ends may be what they are fixed to

# Contacts
CLEAT = 150.5  # mm: a purlin or a girt may stand this clear of what carries it
LARGEST_PURLIN = 305.5  # mm: a deeper member is not carried on cleats
GAP = 40.5  # mm: solids this near touch, through a plate or a packing
CUTBACK = 120.0  # mm: a beam or a column may stop this short of a face, besides the gap
BRACE_CUTBACK = 500.0  # mm: the same for a brace, for its gusset
AT_JOINT = 100.5  # mm: what stops this short of a joint is at the joint
ECCENTRIC = 200.0  # mm: a diagonal may miss the node of its truss by this much more
AT_FLOOR = 300.5  # mm: the same for a column, whose joint may be on top of the slab
AT_END = 300.5  # mm: a support this near to an end bears that end, and leaves no overhang
TAIL = 600.5  # mm: a shorter overhang or span is only a detail, with no deflection limit
ONE_SUPPORT = 450.5  # mm: supports this near to each other act as one, and fix nothing

# What holds
STUB = 1000.5  # mm: a shorter member on a column is a bracket; a shorter flat bar is a plate
STOREY = 2399.5  # mm: a longer upright is a column, and a shorter one may be a truss's post
OVERHANG = 2499.5  # mm: a shorter member whose far end meets nothing is a cantilever
LONGEST_OVERHANG = 2.0  # times the span behind it: a longer piece is no overhang of that span
CANOPY = 3500.5  # mm: the same for one that has only its near end on another member
SAME_BASE = 300.5  # mm: feet this near in height stand on one ground
PIT = 1500.5  # mm: the lowest foot may be this far below the ground that the others stand on
AS_DEEP = 0.8  # share of a beam's depth: a member this deep is not carried by it
DEEPER = 1.25  # times a beam's depth: a member this deep carries it where both end
STIFFER = 10.0  # times a beam's stiffness: a girder this stiff is its support, wherever it lies
OFF_CENTRE = 20.5  # mm: a brace nearer to a member's axis holds its centroid
AT_FLANGE = 0.5  # share of half the depth: a brace farther from the axis holds a flange
WEBS = 3  # count: a member with this many diagonals in its plane is a truss's chord
LARGEST_TRUSS = 200  # count: of a truss with more members, the nearest tell where it rests
STRUCTURE = 30  # count: this many members together are a structure, and not a fitting
SLENDEREST_BEAM = 60.0  # times its depth: no beam is built to span more
SLENDEREST_POST = 200.0  # L/r: the most that is usual in compression
POST_MARGIN = 1.75  # times a reaction: the elastic buckling load that factors of safety call for

# Slabs, walls and footings
GROUT = 150.5  # mm: room for grout and a bearing plate, which models leave out
BEDDING = 50.5  # mm: a wall that stops further below a beam may have been kept clear of it
NO_PULL = 0.001  # share of all reactions: a lesser one is round-off
PANEL = 5.0  # times its thickness: a deeper concrete member is a wall panel
THINNEST_PIER = 139.5  # mm: thinner concrete or timber is a stud or a rail
SLAB_EDGE = 400.5  # mm: a column this near to a slab moves with it
THINNEST_SLAB = 69.5  # mm: a thinner slab is a screed or a board, and holds no column
THINNEST_WALL = 89.5  # mm: a thinner wall bears no beam
WIDEST_BEARING = 1200.5  # mm: a beam over more of a wall runs along it, and does not cross it
