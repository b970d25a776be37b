"""A solve gives the same bits on any number of threads, and leaves that number as it was."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import reynolds as rn
from reynolds import threads
from tests.support import EXAMPLE, TWO_GROOVE, changed

CONJUGATE = changed(EXAMPLE, model={"thermal": "conjugate"})


def blas_threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


@pytest.mark.parametrize(
    "case",
    [
        CONJUGATE,
        changed(TWO_GROOVE, numerics={"solver": "multigrid", "grid": [256, 256]}),
    ],
    ids=["conjugate", "multigrid"],
)
def test_the_count_of_threads_changes_no_bit(case):
    with threadpool_limits(1):
        one = rn.solve(case)
    with threadpool_limits(2):
        two = rn.solve(case)
        assert blas_threads() == {2}
    assert one.to_dict() == two.to_dict()
    np.testing.assert_array_equal(one.fields.pressure, two.fields.pressure)


def test_a_failed_solve_gives_the_threads_back():
    with threadpool_limits(2):
        with pytest.raises(rn.NoSolutionError):
            rn.solve(changed(EXAMPLE, operation={"speed": 0.0}))
        assert blas_threads() == {2}


def test_two_threads_that_overlap_give_the_threads_back():
    entered, first_left = threading.Event(), threading.Event()

    def second():
        with threads.serial_blas():
            entered.set()
            assert first_left.wait(60)

    with threadpool_limits(2), ThreadPoolExecutor(1) as pool:
        with threads.serial_blas():
            outcome = pool.submit(second)
            assert entered.wait(60)
        first_left.set()
        outcome.result()
        assert blas_threads() == {2}


def test_a_sweep_on_threads_equals_its_points_alone():
    loads = [300.0, 450.0, 600.0, 750.0]
    with threadpool_limits(2), ThreadPoolExecutor(3) as pool:
        table = rn.sweep(CONJUGATE, {"load": loads}, executor=pool)
        assert blas_threads() == {2}
        alone = [rn.solve(CONJUGATE.replace({"operation.load": load})) for load in loads]
    assert list(table["minimum_film"]) == [result.minimum_film for result in alone]


def test_a_solve_may_start_the_threads_that_blas_had_but_a_worker_none():
    with threadpool_limits(2):
        with threads.serial_blas(), threads.serial_blas(4) as allowed:
            assert (allowed, blas_threads()) == (2, {1})
        with threads.serial_blas(most=1), threads.serial_blas(4) as allowed:
            assert allowed == 1
