"""What `convect class` is made from: a plan, a list of students, and problems."""
