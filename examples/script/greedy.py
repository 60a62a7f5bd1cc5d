"""Randomised greedy. Usage: greedy.py EDGES DEMANDS SEED SECONDS SOLUTION [TRACE]"""
import math, random, sys, time

def rows(path: str) -> list[list[str]]:
    return [line.split() for line in open(path)][1:]

# A node is its own neighbour at no cost, so that a direct edge is a path too.
cost: dict[str, dict[str, float]] = {}
for u, v, text in rows(sys.argv[1]):
    cost.setdefault(u, {u: 0})[v] = float(text)
    cost.setdefault(v, {v: 0})[u] = float(text)
demands = rows(sys.argv[2])

random.seed(int(sys.argv[3]))
best = math.inf
deadline = 0.8 * float(sys.argv[4])  # leaves time to finish the last round
while best == math.inf or time.process_time() < deadline:
    price = {u: dict(neighbours) for u, neighbours in cost.items()}
    bought: set[tuple[str, str]] = set()
    for s, t in random.sample(demands, len(demands)):
        via = min(price[s], key=lambda k: price[s][k] + price[t].get(k, math.inf))
        for end in {s, t} - {via}:
            bought.add((min(end, via), max(end, via)))
            price[end][via] = price[via][end] = 0
    total = sum(cost[u][v] for u, v in bought)
    if total < best:
        best = total
        with open(sys.argv[5], "w") as out:
            out.writelines(f"{u} {v}\n" for u, v in bought)
        if len(sys.argv) > 6:
            with open(sys.argv[6], "a") as trace:
                print(time.process_time(), best, file=trace)
