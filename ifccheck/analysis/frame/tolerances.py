"""The limits by which a frame is inferred and read, each with its unit and its reason.

Unless one says otherwise, they are our own judgement and not the standard's. A slope is the sine of
the angle to the horizontal. The solver's own are in `solver/tolerances.py`.
"""

from ifccheck.analysis import sections

# Models are drawn to round figures, so a limit allows for rounding, or a turned model would differ.
EPS = 0.05  # mm: less is rounding
TOUCH = 1.0  # mm: places this near are the same place
NO_LENGTH = 1e-6  # mm: a stretch this short is a point
GRID = 0.001  # mm: areas in plan snap to it, or edges that all but coincide leave slivers
COARSE_GRID = 0.01  # mm: the same for meshes and lines, which come in with fewer digits
NO_AREA = 1.0  # mm²: a smaller face or piece is a sliver
SMALLEST_AREA = 1e4  # mm²: a smaller bay or lost patch is a gap between details
NO_FORCE = 1.0  # N: a load this small neither bends nor pushes anything
UPLIFT = 1e-6  # N: a smaller upward part is rounding of a level load
LARGEST_FORCE = 1e11  # N: more is a wrong unit, and would swamp the frame's arithmetic
HEAVIEST_FLOOR = 1.0  # MPa: 1,000 kN/m² is a wrong unit

# Slopes and directions
FALL = 0.02  # slope: the least of a pitched roof, whose rafters thrust and have a windward side
LEVEL = 0.05  # slope (3°): what is flatter was meant to be level, or parallel to its neighbour
FLAT = 0.14  # slope (8°): a steeper beam is no girt, and under a floor it is a stair
SLOPED = 0.17  # slope (10°): a steeper member may be a diagonal, a knee brace or a strut
BRACE_SLOPE = 0.64  # slope (40°): steeper than this, even a beam's section is taken as a brace
STEEP = 0.75  # slope (49°): no chord, floor or roof is steeper
COLUMN_UPRIGHT = 0.86  # slope (59°): an IfcColumn may rake this far and still stand
UPRIGHT = 0.965  # slope (75°): any steeper member stands as a column does
STEEPER = 0.1  # slope: by this much a diagonal is steeper than its chord
PLUMB = 0.03  # sine (2°) to the vertical: nearer, a member has no direction in plan
SKEW = 1e-3  # rad: edges and beams that differ by less in plan are drawn parallel
SAME_HEADING = 0.0031  # rad: members this near in plan add up to one main direction
SAME_DIRECTION = 0.01  # sine: as near as two things drawn parallel come out
SAME_PLANE = 0.09  # sine (5°) in plan: members that meet at less lie in one vertical plane
PARALLEL = 0.12  # sine (7°): at less, axes have no sure crossing, and members meet end to end
CROSSING = 0.96  # sine (74°): at less, a brace passes what it crosses
SQUARE = 0.1  # cosine (84°): at less, two directions are square to each other
SIDEWAYS_WEB = 0.3  # slope (17°): a level beam with a flatter web spans sideways, as a girt
RIDGE = 0.34  # cosine (70°): the sharpest kink at which rafters are spliced
FRAMES_IN = 0.5  # cosine (60°): a member or a direction within this acts along an axis
# These three are about 45°, and off it, because webs are drawn at just 45°.
FACES = 0.69  # cosine: a flange looks the way that Facing gives
VERTICAL_AXIS = 0.7  # slope: a section's axis is the one that gravity bends it along
WEBS_ALIKE = 0.72  # cosine: two webs lie the same way, and take the wind together
IN_LINE = 0.985  # cosine (10°): members with less of a kink continue each other
ALONG = 0.99  # cosine (8°): a member or a wall runs along another, and not diagonally
TRUSSED = 0.9995  # cosine (2°): the least angle between two members of a truss, as at a heel
STRAIGHT = 0.9999  # cosine (0.8°): with less of a kink, bending gives no twist at a rigid joint

# Members
SHORTEST = 20 - EPS  # mm: a shorter body is a washer or a plate, and has no line
LONGEST = 300_000.0  # mm: a longer one is a wrong unit
SLENDER_ROD = 200  # L/r: the standard's limit in compression, so a slenderer bar is a tie
THICKEST_ROD = 50  # mm: a thinner round bar that stands is a hanger, and no column
STUB = 1000 - EPS  # mm: a shorter upright with a free foot is meant to hang
STOREY = 2000.0  # mm: a column of a whole storey is longer; a shorter one is a post or a pedestal
TALLEST_POST = 2400 - EPS  # mm: a shorter upright on a level member may be a truss's
TALL_COLUMN = 2500 - EPS  # mm: a longer upright is a column, whatever it stands on
CASED = 0.85  # share of a member's length: with less steel inside, it is a pedestal or a bearing
CORE = 0.3  # share of a member's size: smaller steel inside it is an insert, and it is no casing
AS_DEEP = 0.8  # share of a beam's depth: a beam this deep is not carried by it
LONGEST_PANEL = 3000 + EPS  # mm: a chord's pieces are no longer; the bays of a braced frame are
LONGEST_WEB = 1.5  # times a truss's longest web: a longer member is no part of it

# Contacts and joints
BEAM_CUTBACK = 120.0  # mm: a beam may stop this short of a face, besides the gap, for its cleat
COLUMN_CUTBACK = 260.0  # mm: the same for a column, under a slab or a cap plate
BRACE_CUTBACK = 600.0  # mm: the same for a brace, for its gusset
CLEAT = 100.0  # mm: a cleat may hold a purlin or a girt this far off its frame, besides the gap
NEAR_MISS = 500.0  # mm: an end that stops no shorter was likely meant to reach
LONGEST_LAP = 1200.0  # mm: purlins lap no farther; more is one member inside another
WIDEST_COVER = 600.0  # mm to each side: at a sharp angle, a member would cover another without end
END_ZONE = 50.0, 120.0  # mm, least and most: a contact within half a depth of an end is at it
SAME_FIT = 15 + EPS  # mm: hosts that fit an end as nearly all take it
# How much worse an end fits each kind of host, so that it goes to the likeliest.
TO_COLUMN, TO_LIGHT = -250, 100  # mm: a column wins; a light member seldom carries anything
TO_END, TO_BRACE_END, TO_ROD_END = 200, 500, 2000  # mm: another's end is the last resort
TO_SIDE = 400  # mm: a brace goes to what it points at, sooner than to what it passes under
FLUSH = 20 + EPS  # mm: tops or axes this near are at one height; a plate is no thicker
ON_TOP = 5  # mm: an axis this far above another member's top lies on it
SAME_POINT = 60.0  # mm: work points this near are one joint, and a girt so near is not outside
ON_BEAM, ON_COLUMN = 160.0, 450.0  # mm: so are these, if what frames in at them overlaps
SUPPORT_COVER = 100.0  # mm to each side: half of a usual bearing
SHORTEST_BAR = 5  # mm: a member whose joints are nearer lies within one joint
ECCENTRIC = 30 + EPS  # mm: a bearing nearer to a column's axis is only drawn askew

# Connections
WELD_GAP = 3 + EPS  # mm: a weld bridges no more, so solids farther apart are not welded
CONNECTION = 400 + EPS  # mm: a connection's plates and bolts lie this near to a member's end
THICKEST_PLATE = 80 + EPS  # mm: a thicker solid at a member's end is no end plate
BOLT_ROW = 50 - EPS  # mm: a plate that reaches less past a flange has no room for bolts there
SHOP_PIECE = 2600 + EPS  # mm: a lorry's width; an assembly that is larger every way is erected
SHOP_PANEL = 5000 + EPS  # mm: the widest load under escort; a flat assembly any wider is erected
FULL_FACE = 0.85  # share of a tube's width: a flange this wide bears on the side walls
ANCHOR_RADIUS = 600 + EPS  # mm: half of a large base plate, within which its anchors lie
ANCHORS_ACROSS = 0.6  # share of a section's width: rows of anchors any narrower give no lever
THIN_BASE = 0.4  # times the column's EI/L: a tenth of its own 4EI/L, as for a nominal pin

# Supports, slabs and walls
GROUT = 150 + EPS  # mm: room for grout and a base plate, which models leave out
SAME_BASE = 300 + EPS  # mm: feet this near in height stand on one ground
PIT = 1500 + EPS  # mm: feet no lower than the usual are in a pit; lower ones set the ground
MODELLING_GAP = 20  # mm: concrete drawn this far from an end, or from another slab, touches it
BEARING_WALL = 0.8 * (90 - EPS)  # mm: 90 thick, less what the mean thickness of a short wall loses
FIXING = 135.0  # mm: thinner concrete has no room for the anchors that fix an end
RIGID_SLAB = 70 - EPS  # mm: a thinner slab is a screed or a board, and no diaphragm
WIDEST_BEARING = 1200 + EPS  # mm: a beam over more of a wall runs along it, and does not cross it
END_BEARING = WIDEST_BEARING / 4  # mm: a wall crossed this near to an end bears that end
BEAM_END = 300.0  # mm: what lies over no more of a beam stands on whatever carries that end
LAP, OVER_AXIS = 10, 50.0  # mm: a solid on a beam laps its flange so far, or is this near its axis
SLAB_TOP = 10 + EPS  # mm: a beam whose axis is higher over a slab's top is not under it
UNDER_SLAB = 600 + EPS  # mm: room for the joists or pedestals that models leave out
BESIDE_SLAB = 200 + EPS  # mm: an edge beam lies no farther from its slab in plan
SUNK_WALL = 100 + EPS  # mm: a wall's foot may be drawn this far into the beam under it
UNDER_WALL = 400 + 4 * EPS  # mm: room for the floor or the finishes that models leave out
OUTLINE = 0.1  # mm: a solid's plan is simplified so far, to drop its triangles' idle corners
ONE_SLOPE = 0.8  # share of its plan: a slab with less of it at one slope is a roof of several
COMPACT = 1500 + EPS  # mm: a longer product does not tell where on it a point load acts
NARROW = 600 + EPS  # mm: nor does a wider one tell the line of a line load
ON_EDGE = 0.1  # ratio of its width to its height: a thinner product is a sheet on edge

# Floors and roofs
SAME_DECK = 200 + EPS  # mm: framing whose tops are this near is one floor, though apart
RIBS = 120 + EPS  # mm: the depth of a deck's ribs, by which its beams or pieces may differ
HEADROOM = 1200.0  # mm: a sloping beam with framing this far over it is a stair or a strut
JOIST_SPACING = 2500.0  # mm: the widest, so a floor has some beam within half of it
TIE_SPACING = 3500 + EPS  # mm: beams that are closer on a lower chord are a floor, not ties
TUBE_SPACING = 1500 + EPS  # mm: square tubes that are closer are joists, not struts
ATTIC = 2500 + EPS  # mm: a ridge this far over joists leaves room to stand on them
UNJOISTED = 0.21  # share of its plan: framing with more of it in wider bays is no floor
STAIR = 0.4  # slope (24°): stairs are steeper, and a canopy beside a higher floor is flatter
GUTTER = 1250 + EPS  # mm: a roof's framing may reach this far past its last purlin
GIRT_INERTIA = 1.1  # Ix/Iy: a section nearer to square does not show which way it spans
INFILL = 0.51  # share: a slab with more of it over a floor's bays is a piece of that floor
UNDER_A_SLAB = 0.24  # share: a bay with less of it under slabs is loaded as an open one
STRIP_LIKE = 0.8  # share of its box: a margin that fills less is a corner, and takes no load
STOREY_LEVEL = 1000 + EPS  # mm: a floor's steel, or a ground slab, lies this near to its level
NEAR_LEVEL = 300 + EPS  # mm: a step in a floor, or the depth of the slab or beam between two tops
ON_CONCRETE = 50  # mm: a slab this near to concrete in plan bears on it
SLAB_SPAN = 6000 + EPS  # mm: the farthest that a slab takes a load to a beam or to concrete
OVERHANG = 2500 + EPS  # mm: the farthest that a deck stands out from its last beam
LONGEST_SPAN = 12_000 + EPS  # mm: no deck spans farther between beams
OPEN_SPAN = 8000 + EPS  # mm: parallel beams farther apart, with no outline, have no deck between
DECK_EDGE = 300 + EPS  # mm: a beam this near to a deck's edge is at the edge
SLAB_EDGE = 400 + EPS  # mm: a column this near to a slab's edge moves with it
ACROSS_SPAN = 0.2  # sine (12°): beams at less of an angle to a span, or to each other, are parallel
SQUARE_BAY = 1.02  # ratio of its sides: a bay that is nearer to square has no short way
WHOLE_BAY = 0.98  # share: a bay with less of it cut away spreads as a whole one
CONVEX_BAY = 1.005  # ratio of its hull's area to its own: a bay within this has no inward corner
CLOSED_BAY = 0.01  # share of its perimeter: a bay with more that has no beam cannot span two ways
AS_NEAR = 0.5  # mm: beams or spans that differ by less are equally near, and share
SAME_AREA = 0.999  # ratio: directions of span with such areas are equally usual
LIGHT_SLAB = 0.8  # share of a slab's solid weight: ribs and voids seldom leave less
RIBBED = 0.1  # share of a slab's plan: the sides of ribs have more area, and a step's less
ONE_WAY_RIBS = 0.9  # share of those sides: with fewer facing one way, the slab is a waffle
THINNEST_MEAN = 0.2  # share of a slab's depth: a body with less in it is open, and has no volume
AS_HEAVY = 0.995  # share of a slab's weight: a dead load this near to it is that weight, rounded
LIGHT_ROOF = 1e-3  # MPa: a roof with more dead load than 1 kN/m² is taken as a slab
CROWN = 0.15  # share of a roof's plan: no more of it lies flat in gutters and at a crown
FULL_FALL = 0.03  # ratio of rise to run: from here on, a light roof has its least live load
LONG_BAY = 1.99  # ratio of its sides: a longer bay between joists spans one way
LIGHT_WALL = 0.5  # share of a wall's solid weight: hollow blocks and openings seldom leave less
AT_JOINT = 50 + EPS  # mm: a load this near to a joint does not bend the member
# How finely areas are cut: finer changes no force that matters, and costs time.
STRIP = 300 + EPS  # mm: the width of a strip between skew edges
CELL, WALL_CELL = 500.0, 250.0  # mm: the side of a piece of floor, and of a wall's plan
BAY_CELLS, MOST_CELLS = 24, 60  # count: to the side of an uneven bay, and of anything
SAME_LOAD = 1e-4  # share: strips whose loads differ by less are one load on their beam
SHELL_NODES = 12  # count: a smaller net of like bars is a hip or some bracing, and no shell
SHELL_FACE = 0.3  # cosine (73°): a steeper face of a net is a wall or a truss
SHELL_FOLD = 0.35  # sine (20°): the bars at a shell's node lie this near to one plane
SHELL_RIM = 1.5  # ratio to its longest bar: a longer one between two of its nodes is a tie
TRAPEZOID_STEPS = 16  # count: the even loads that stand for a side's triangle or trapezoid
WALL_POINTS = 2000  # mm: the spacing of the places from which a wall's beams are sought

# Wind
SIDE_WALL = 0.26  # sine (15°): a wall that is nearer to the wind's direction is a side wall
IN_WALL = 700 + EPS  # mm: girts and columns lie this near to their wall's line
SAME_EAVES = 400 + EPS  # mm: column ends this near in height are level, and bound one band of wall
SLIGHT_CORNER = (400 + EPS) / 2  # mm: a column no farther off its wall's line makes no corner
NARROWEST_WALL = 50  # mm: a shorter side of the outline is two columns in one place
CLADDING_SPAN = 3000 + EPS  # mm: a girt farther from a band of wall takes none of it
SHEET_END = 1000 + EPS  # mm: a wall that rises more over its top girt bears on something above
WALLED = 0.6  # share of a side's length: with walls or girts along less, it may be open
BASEMENT = 2500  # mm: what reaches less far under a floor is a dock or a footing, and no storey
WHOLE_WALL = 0.9  # share of a wall's length: a band as long runs under the whole gable
TALLEST_PARAPET = 2500 + EPS  # mm: a wall from the ground that rises more is not the roof's own
ROOF_EDGE = 300  # mm: a roof shelters what is under it this far past its beams
PAST_EDGE = 633.0  # mm: a deck this far beside a beam tells on which side its load lies
PAST_LAST_ROW = 500 + EPS  # mm: S2's last height may miss the top by a ridge's or a beam's depth
MID_BUILDING = 333.0  # mm: so near to a building's middle is on neither side; no usual grid has it
CUT_CORNER = 0.1  # share of its width: a plan whose corner is cut by more is no rectangle
EAVES = 0.25  # share of a building's width: a roof that stands out farther is a canopy
PARAPET = 600 + EPS  # mm: what rises less above the purlins is a gutter, a cleat or a column's end
SAME_PITCH = 0.0176  # rad: slopes that differ by less are the equal sides of a symmetric roof
RAFTERS_AGREE = 0.8  # share of the sloping members' length: the rest may be haunches and knees
ODD_ROOF = 0.02  # share of a roof: so little of it may be missing, or lie off its surface
CLAD = 0.8  # share of a wall or a roof: with less of it on members, it is open or leans
PORCH = 0.1  # share of a building's plan: a smaller structure beside it does not alter its wind
MAIN_FLOOR = 0.5  # share of a building's plan: a smaller floor is a mezzanine
TALLEST_SHED = 20_000  # mm: up to here, a building with no floors takes the pressure at its top
WIND_BAND = 5000  # mm: the greatest height of wall under one pressure, in a taller one
MOST_WIND_DIRECTIONS = 64  # count: each is a combination to solve, so past this we ask for Facing

# Storeys, mechanisms and bracing
LOWEST_STOREY = 1500 - EPS  # mm: floors that are nearer on a column are one, with a step
SHORTEST_STOREY = 500 + EPS  # mm: the drift of a shorter column says nothing
SPLICE_ZONE = 200 + EPS  # mm: a column that reaches no farther past a floor is not of that storey
SAME_FLOOR = 1000  # mm: drifts are reported once for each band of this height
FREE = 1e-4  # share of a trial movement: what is left of more, once strain is taken out, is free
ASIDE = 0.1  # share of a swing: with less of it upwards or in a truss's plane, it is only sideways
SINKS = 0.2  # share of a mechanism's movement: with more of it downwards, nothing holds it up
X_BRACE = 0.15  # share of a brace's length: another whose middle is this near crosses it
GIVES_WAY = 0.02  # share of the greatest movement: a joint with more was held by a slack rod
STOPGAP = 1e-9  # share of a joint's stiffness: enough to solve a mechanism, and to change no force
STEADY = 2.0  # N/mm: the same for a joint that only swings sideways, under no load
LOADED_SWING = 0.02  # share of its joints' load: a swing that takes more is a mechanism
LEAST_PUSH = 5  # N: besides that share, for joints that have next to no load
PRESSES = 0.01  # N: a smaller force between two members is rounding
ONE_NODE = 400 + EPS  # mm: a stretch this short beside long ones lies within a connection
BRACED = 2e-3  # share of a trial movement: a joint that keeps less is held that way
ASKEW = 0.03  # share of its movement: a joint still counts as held by a member this much askew

# Patterns of live load
BEARING_TAIL = 150 + EPS  # mm: a free end no farther past its support only covers the bearing
SMALL_FRAME = 250  # count of bars: up to this many, each pattern is solved to second order
PATTERN_WORK = 300_000  # count of bars times groups: a second's work; past it, spans share a group
FEWEST_GROUPS, MOST_GROUPS = 72, 200  # count: with fewer, spans that share are felt together
PATTERN_FLOORS = 3  # count: a joint feels its own floor and the two beside it, so these differ
STACKED = 500 + EPS  # mm: spans whose middles are this near in plan lie one above the other
SLIGHT_INFLUENCE = 2e-4  # share of what all spans do to an effect: one that does less stays loaded
PATTERN_GAIN = 0.002  # share of an effect: a pattern that adds less to it is not checked
SLIGHT_GAIN = 0.001  # share of a member's greatest stress: nor is one that adds less
SLIGHT_SIDEWAYS = 0.02  # share of a movement: so little across it adds nothing to its size
BOUND_ROUNDING = 1e-10  # share of the greatest stress: a bound is raised by it, to allow rounding
SOUGHT_TOGETHER = 200_000  # count of forces: so many stay in the processor's cache
TIED = 1e-5  # share of an effect: patterns that differ by less are mirror images
SLACKENED = 5e-5  # strain (10 MPa): a pattern that would compress a rod more is solved by itself
SLACKENED_PROP = 2e-6  # strain (0.4 MPa): the same for a sag rod, whose purlin feels far less
LIKELY_BUCKLED = 0.55  # share of Mpl: stands for a flange that buckles, in choosing patterns only

# Findings and results
HOST, LOADED_HOST = 1000.0, 4000.0  # mm: a loose member's host is this near; farther, if loaded
OVERHANG_SHARE = 0.4  # share of a length: a bearing this near an end replaces an assumed support
LONG_OVERHANG = 1500 + EPS  # mm: a longer free end that points at a member was meant to reach it
SHORT_BRACE = 3000 + EPS  # mm: sag rods and flange stays are shorter; a roof's diagonals longer
INFLUENCE = 0.02  # share of a load: a member that takes more of one depends on that place
BALANCED, RESIDUE = 0.005, 0.1  # share, and kN: reactions that miss by more are spoilt by rounding
TAIL = 600 + EPS  # mm: a shorter overhang or span is only a detail, with no deflection limit
PITCHED = 500 + EPS  # mm: a top deck that rises more is a roof
STILL = 0.01  # mm: a smaller drift is rounding
LONGER = 1.15  # ratio: work points lie a little past a member's ends, which changes no length
NOISE = 0.02  # MPa: a smaller stress is rounding
USUAL_FY = 250.0  # MPa: the shares below are of the weakest steel in common use
SLIGHT_TWIST = sections.SLIGHT_TWIST  # MPa: what continuity alone puts in an open section
IMPOSED_TWIST = 0.6 * USUAL_FY  # MPa: a bent sheet that its joints twist any more would yield
LIMP = 0.02  # share of a bent sheet's GJ: a torque that it still takes then has no other way to go
LIGHT_CLEAT = 0.4 * USUAL_FY  # MPa: a cleat with less has room for twice the force estimated
SLIGHT_BENDING = 0.02 * USUAL_FY  # MPa: practice leaves it out of an angle or a tee
SLIGHT_AXIAL = 0.005  # share of a beam's Euler or yield load: it moves the interaction by no more
SWAYED = 25  # ratio: notional loads count if they move an axial force by its noise over this
SECONDARY_SHEAR = sections.SECONDARY_SHEAR  # share of the axial force: what continuity gives
WEIGHT_FACTOR = sections.WEIGHT_FACTOR  # times a member's weight: no combination takes more
