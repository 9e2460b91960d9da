"""Users' files, read in stages:

text (`forms`) → rows (`rows`) → what the header says (`names`, `header`) → two columns of numbers
(`columns`, `samples`) → the path (`order`, `path`) → the curve (`frame`, `suspicion`, `curve_file`)
or the mass function (`psi_table`).
"""
