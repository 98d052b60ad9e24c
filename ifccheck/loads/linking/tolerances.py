"""The limits of linking by position, each with its unit and reason."""

import math

# A bar along a member
PARALLEL = math.cos(math.radians(8))  # cosine (8°): a brace aims at a gusset, not the joint
ROUGHLY = math.cos(math.radians(25))  # cosine (25°): a short bar's joints may be off centre
BESIDE = 150.0  # mm from the section's face: beams are set flush with a column or a slab's edge
ABOVE = 400.0  # mm from the section's face, in the web's plane: a purlin's bar is at its rafter's
TOUCH = 60.0  # mm: lengths that overlap by less only meet, and bars that are closer are one line
LEVELS = 400.0  # mm: one model may have its levels at the top of steel, the other at the axes
TWINS = 20.0  # mm: two that are this nearly as close to a third are both its own
FITTING = 1000.0  # mm: a shorter element may be a fitting, and takes no bar from a long one
UNKNOWN_SIZE = 150.0  # mm: half the depth and width of a section that could not be measured
TURNED = math.radians(3)  # rad (3°): it moves 5 % of the major moment to the minor axis

# A member's end, beyond the size of what it meets
OVERHANG = 100.0  # mm past its bar's end: an end plate, or the edge of a cap plate
CUT_BACK = 350.0  # mm short of its bar's end: a gap, cleats, or a wall that is not a member
GUSSET = 600.0  # mm: so much more, where it comes in at a slant
SQUARE = 0.15  # cosine: two members that are nearer to a right angle need no gusset
STEEP = 0.7  # sine: a member that rises faster is a post, which holds up or stands on another
LONGER = 0.025  # of its bars' length: a span that is longer by this has 5 % more moment
SHORTER = 0.05  # of its bars' length: a shorter span is on the safe side, but is another structure
FEW_LOST = 0.25  # of the columns: more with no member are a part that the IFC model leaves out

# Finding the fit
SAMPLE = 1000.0  # mm: between the points by which lines are found
CELL = 1000.0  # mm: ends that call for shifts this close call for the same one
SAME_FIT = 150.0  # mm: fits that move no point further apart are one
UNITS = (1000.0, 1.0, 10.0, 304.8, 25.4)  # mm: a m, mm, cm, foot and inch
LEAST_SHARE = 0.5  # of the smaller model: below it, two buildings merely share a grid
FEW = 8  # members: fewer may agree by chance within a larger model, unless all of them do
NEARLY = 0.75  # of the best fit's members: one that names or coordinates speak for needs no more
MOST_FITS = 200  # count: a floor of a fifty-storey tower, each way round
