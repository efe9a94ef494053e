"""usage: run.py [PATTERN ...]: run the test_*.py beside this file, or the tests named PATTERN.

Each test has a folder of its own and spends most of its time waiting, so $JOBS of them run at once,
in as many processes. The default is two for each core, and at most eight.
"""
import multiprocessing
import os
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

JOBS = int(os.environ.get("JOBS") or min(2 * (os.cpu_count() or 1), 8))
MARKS = {"passed": ".", "failed": "F", "skipped": "s"}


def flatten(suite):
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from flatten(item)
        else:
            yield item


def discover(patterns):
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{pattern}*" for pattern in patterns] or None
    return list(flatten(loader.discover(str(Path(__file__).parent))))


def run(index):
    """Run one of TESTS, with any fixtures of its class. Return its outcome, and what to say of it."""
    result = unittest.TestResult()
    unittest.TestSuite([TESTS[index]]).run(result)
    if not result.wasSuccessful():
        faults = result.failures + result.errors
        return "failed", "".join(f"{'=' * 70}\nFAIL: {test}\n{trace}\n" for test, trace in faults)
    if result.skipped:
        return "skipped", "".join(f"skipped {test.id()}: {reason}\n" for test, reason in result.skipped)
    return "passed", ""


TESTS = discover(sys.argv[1:])
counts = dict.fromkeys(MARKS, 0)
reports = []
with ProcessPoolExecutor(JOBS, multiprocessing.get_context("fork")) as pool:
    for outcome, report in pool.map(run, range(len(TESTS))):
        print(MARKS[outcome], end="", flush=True)
        counts[outcome] += 1
        reports.append(report)

print("\n" + "".join(reports) + ", ".join(f"{count} {outcome}" for outcome, count in counts.items()))
sys.exit(0 if TESTS and not counts["failed"] else 1)
