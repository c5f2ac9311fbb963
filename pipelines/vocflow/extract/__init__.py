"""From a report to table cells that keep their locations, driven by a source spec."""
