"""`plates explore`: a local web app on the working folder.

The server draws every view from the arguments in its address. The script only sends the form, and
puts the answer in place.
"""
