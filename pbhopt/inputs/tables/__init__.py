"""Users' files, read in stages:

text (`forms`) → rows (`rows`) → the header (`header`) → the words of each name (`vocabulary`,
`remarks`) → what it says (`names`, `density_names`) → two columns of numbers (`choice`, `columns`,
`samples`) → the path (`order`, `path`) → the curve (`frame`, `suspicion`, `curve_file`) or the mass
function (`psi_table`).
"""
