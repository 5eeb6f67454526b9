"""Runs ANUGA on the triangles and first state in a folder, and prints what it measured as JSON.

Usage: anuga_run.py FOLDER ALGORITHM END_TIME. The depth of each triangle is left in FOLDER/depth.
"""
import json
import resource
import sys
import time

import anuga
import numpy as np

folder, algorithm, end = sys.argv[1], sys.argv[2], float(sys.argv[3])
read = lambda name, dtype=np.float64: np.fromfile(f"{folder}/{name}", dtype)

domain = anuga.Domain(np.column_stack([read("x"), read("y")]), read("triangles", np.int32).reshape(-1, 3).astype(np.int64))
domain.set_flow_algorithm(algorithm)
domain.set_store(False)
for quantity in ["elevation", "stage", "xmomentum", "ymomentum"]:
    domain.set_quantity(quantity, read(quantity), location="centroids")
domain.set_quantity("friction", 0.0)
domain.set_boundary({tag: anuga.Reflective_boundary(domain) for tag in domain.get_boundary_tags()})

for now in domain.evolve(yieldstep=end, finaltime=end):
    if now == 0:
        wall, cpu = time.perf_counter(), time.process_time()
    else:
        result = {"seconds": time.perf_counter() - wall, "cpu": time.process_time() - cpu, "steps": domain.number_of_steps}

values = lambda name: domain.quantities[name].centroid_values
(values("stage") - values("elevation")).tofile(f"{folder}/depth")
domain.areas.tofile(f"{folder}/area")
print(json.dumps({**result, "version": anuga.__version__, "peakBytes": 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}))
