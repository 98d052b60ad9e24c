"""Steels and sections for the tests of the rules. W dimensions are from Gerdau's table."""

import nbr8800 as n

A36 = n.Steel(250, 400, "ASTM A36")
GR50 = n.Steel(345, 450, "ASTM A572 Gr 50")

W200X31 = n.i_section(d=210, b=134, tw=6.4, tf=10.2, r=10)
W200X46 = n.i_section(d=203, b=203, tw=7.2, tf=11, r=10)
W250X44 = n.i_section(d=266, b=148, tw=7.6, tf=13, r=10)
W250X73 = n.i_section(d=253, b=254, tw=8.6, tf=14.2, r=12)
W360X79 = n.i_section(d=354, b=205, tw=9.4, tf=16.8, r=16)
W410X53 = n.i_section(d=403, b=177, tw=7.5, tf=10.9, r=12)
VS550 = n.i_section(d=550, b=250, tw=6.35, tf=16, welded=True)
MONO = n.i_section(d=600, b=250, tw=8, tf=16, b_bottom=150, tf_bottom=12.5, welded=True)
U8 = n.channel(d=203.2, b=57.4, tw=5.59, tf=9.9, slope=1 / 6)
TEE = n.tee(d=150, b=150, tw=8, tf=12)
L76 = n.angle(d=76.2, t=6.35)
L100X75 = n.angle(d=100, b=75, t=8)
PAIR = n.double_angle(d=76.2, t=6.35, gap=8)
RHS = n.rectangular_tube(d=200, b=100, t=6)
CHS = n.circular_tube(d=168.3, t=6.4)
ROD = n.round_bar(d=20)
BAR = n.flat_bar(d=100, b=10)

# With those above, these reach every branch of local buckling.
THIN = (
    *(n.i_section(d=400, b=b, tw=6.3, tf=6.3, welded=True) for b in (200, 250, 400)),
    *(n.i_section(d=300, b=b, tw=6, tf=6, r=10) for b in (200, 400)),
    *(n.i_section(d=d, b=300, tw=6.3, tf=tf, welded=True) for d in (800, 1200) for tf in (8, 16)),
    n.i_section(d=1400, b=400, tw=6.3, tf=19, b_bottom=250, tf_bottom=12.5, welded=True),
    *(n.channel(d=300, b=100, tw=tw, tf=6, welded=True) for tw in (4, 9)),
    *(n.tee(d=d, b=b, tw=6, tf=6) for d, b in ((130, 200), (200, 280), (300, 400))),
    *(n.angle(d=150, b=b, t=t) for b, t in ((150, 5), (100, 8))),
    *(n.double_angle(d=150, b=100, t=t, gap=10) for t in (4, 7.5)),
    *(n.rectangular_tube(d=300, b=b, t=t) for b, t in ((220, 6.3), (300, 4), (100, 3))),
    n.box(d=600, b=400, tw=6, tf=12),
    *(n.circular_tube(d=500, t=t) for t in (2.2, 5)),
)
EVERY_SHAPE = (W410X53, VS550, MONO, U8, TEE, L76, L100X75, PAIR, RHS, CHS, ROD, BAR)
