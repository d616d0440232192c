"""The course's notebooks, for the students that the config names."""

from pathlib import Path

from fishkalman.course.handouts import write_course
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    students = list(map(str, job.params.students))
    print(write_course(Path("notebooks"), job.params.seed, students))


if __name__ == "__main__":
    run(main)
