"""The one node that stands for the mean movement of several, which SAF cannot hold."""

import heapq
import math
from collections import defaultdict

from ifccheck.geometry.affine import cross, dot, minus
from ifccheck.model.analysis_model import AnalysisModel, Support

_IN_PLANE = 0.1  # sine: a bar that leaves a line's vertical plane by more is not of that line


class Means:
    """To hold every node of a line would keep it from spreading, and take its force away."""

    def __init__(self, model: AnalysisModel) -> None:
        self._model = model
        self._grounded = {it.nodes[0] for it in model.supports if abs(it.direction[2]) > 0.5}
        self._bars_at: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for row, bar in enumerate(model.bars):
            for own, other in (bar.ends, bar.ends[::-1]):
                self._bars_at[own.node].append((row, other.node))

    def node_for(self, support: Support) -> int:
        """The node of the line that is nearest to their middle; on walls, one that rests there."""
        if len(support.nodes) == 1:
            return support.nodes[0]

        def along(node: int) -> float:
            return dot(self._model.nodes[node].position, support.direction)

        nodes = sorted(support.nodes, key=along)
        middle = sum(map(along, nodes)) / len(nodes)
        after = next((n for n, node in enumerate(nodes) if along(node) > middle), 0)
        if after and not self._grounded.issuperset(nodes):
            nodes += self._between(nodes[after - 1], nodes[after], support)
        return min(nodes, key=lambda node: round(abs(along(node) - middle)))

    def _between(self, start: int, end: int, support: Support) -> list[int]:
        """The nodes on the shortest way, if that keeps to the line and takes no great detour."""
        model, normal = self._model, cross(support.direction, (0.0, 0.0, 1.0))
        longest = 1.5 * math.hypot(*minus(model.nodes[start].position, model.nodes[end].position))
        queue, seen = [(0.0, start, [start])], set()
        while queue and queue[0][0] <= longest:
            distance, node, way = heapq.heappop(queue)
            if node == end:
                return way
            if node not in seen:
                seen.add(node)
                for row, other in self._bars_at[node]:
                    bar = model.bars[row]
                    if abs(dot(bar.along, normal)) < _IN_PLANE and not bar.tension_only:
                        heapq.heappush(queue, (distance + bar.length, other, [*way, other]))
        return []
