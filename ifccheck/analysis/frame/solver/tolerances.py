"""The solver's numerical limits, each with its unit and its reason. None is from the standard."""

SHIFT = 1e-13  # share of each freedom's stiffness: added to it, so that a mechanism can be factored
LEAST_STIFFNESS = 1e4  # N/mm or N·mm: stands for that of a freedom that no bar holds
MOST_STIFFNESS = 1e9  # N/mm or N·mm: a support's counts up to this, or the shift would hold too
NO_COMPONENT = 1e-14  # cosine: less is rounding, and would only fill the matrix
SOFT = 5.0  # N/mm at a node: in the pinned frame, what is not a few times stiffer moves freely
IDLE = 0.01  # share of that: at a node that needs no holding, enough to keep the frame solvable
SLACK = 1e-3  # share of its stiffness: a slack rod keeps it, so that the frame stays solvable
SLACK_PROP = 1e-6  # share of its stiffness: the same for a sag rod, whose purlin is itself so soft
SETTLED, ACCEPTED = 1e-10, 1e-8  # share of the work: the error to aim at, and to take at the end
MOST_STEPS = 600  # count: a loading that has not settled by then has no equilibrium
SUSPECT = 0.002  # strain: a slack rod that shortens more may be all that holds something
CRUSHED = 1.1  # ratio: it is, if it shortens this much more at half of its token stiffness
NEAR_EULER = 0.9  # share of Ne: the frame sees no more, and a bar's own buckling is for its check
NEAR_EULER_BOW = 0.98  # share of Ne: the same for the bow within a bar, which must stay finite
TELLING = 0.25  # share of a structure's greatest drift: the ratio of smaller ones says nothing
NO_DRIFT = 1e-6  # drift over height: less is rounding
NO_FORCE = 1.0  # N: a smaller lateral load gives the notional loads no direction
TAKES_PART = 0.05  # share of the greatest energy: a bar with more is part of a buckling mode
MOVES = 0.3  # share of the greatest movement: a node with more moves in the mode
KRYLOV = 10  # count: enough vectors to part a buckling mode from the loads' own deflection
RETRIES = 8  # count: after so many modes, the whole structure is taken to buckle
LONG_BAR = 2499.95  # mm, just under a round figure: a longer bar gets a whole member's stations
FEW_FREEDOMS = 12_000  # count: up to this many, dense fronts save little against SuperLU
FRONT_ZEROS = 1000  # count of 3 by 3 blocks: to store so many zeros costs less than one more front
FRONT_WASTE = 0.05  # share of a front: a large one may store that many zeros besides
FRONT_STRIP = 96  # count of rows: a front is added up in strips, which skip its lower triangle
