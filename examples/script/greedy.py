"""Randomised greedy. Usage: greedy.py EDGES DEMANDS SEED SECONDS SOLUTION"""
import math, random, sys, time

def rows(path: str) -> list[list[str]]:
    return [line.split() for line in open(path)][1:]

cost: dict[frozenset[str], float] = {frozenset(r[:2]): float(r[2]) for r in rows(sys.argv[1])}
demands, nodes, best = rows(sys.argv[2]), sorted(set().union(*cost)), math.inf
random.seed(int(sys.argv[3]))
while best == math.inf or time.process_time() < float(sys.argv[4]):
    bought: set[frozenset[str]] = set()
    for s, t in random.sample(demands, len(demands)):
        paths = ([frozenset(e) for e in ((s, k), (k, t)) if e[0] != e[1]] for k in nodes)
        bought.update(min(paths, key=lambda p: sum(cost.get(e, math.inf) for e in p if e not in bought)))
    if (total := sum(cost[e] for e in bought)) < best:
        best = total
        with open(sys.argv[5], "w") as out:
            out.writelines(" ".join(e) + "\n" for e in bought)
