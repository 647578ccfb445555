"""Puts the values of each generated test into pytest's JUnit XML, for `covsat locate`."""

import pytest


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        for mark in item.iter_markers("covsat_test"):
            item.user_properties.extend((f"covsat.{name}", text) for name, text in mark.args[0])


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "covsat_test(cells): a test of a suite that covsat generated")
