"""The course on the Learn page and in the course file: what each step says, and every picture that it can show."""
