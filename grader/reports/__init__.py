"""The instructor's report and the students' feedback."""
