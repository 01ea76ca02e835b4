"""Tables and lists: text is cut into cells once, and then each column is given a role."""
