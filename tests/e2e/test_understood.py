"""What `solve` and `convert` show of the tables that they have read."""

import pytest


@pytest.mark.parametrize("command", [["convert"], ["solve", "--iterations", 1, "--method", "swo"]])
def test_lines_hours_rows_and_idle_costs_are_shown(hopt, root, tmp_path, command):
    shown = hopt(*command, root / "examples" / "shifts", "-o", "out.json").stdout
    assert "Press  (working Mon-Fri 06:00-22:00, but not from 2027-03-26 00:00 to " in shown
    assert "10 rows made 10 jobs" in shown

    (tmp_path / "orders.csv").write_text("id,line,duration,late_penalty\nA,Saw,1,5\nA,Mill,3,5\n")
    result = hopt(*command, "orders.csv", "-o", "out.json")
    for fact in ("Saw, Mill", "2 rows made 1 job", "can never apply"):
        assert fact in result.stdout
    assert 'only after its "due"' in result.stderr
    assert hopt(*command, "orders.csv", "-o", "out.json", "--minimize=makespan", "-q").stdout == ""
