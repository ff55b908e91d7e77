"""What a tool is asked to do with each case, and what its answer should be."""

from gmljp2_conformance.certification.tasks.selection import (
    BORROWED,
    Task,
    has_truth,
    is_doubtful,
    is_scene,
    is_writable,
    tasks_for,
)

__all__ = ["BORROWED", "Task", "has_truth", "is_doubtful", "is_scene", "is_writable", "tasks_for"]
