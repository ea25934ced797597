# The release's number, for every program, library and package.
set(knaphull_release 1.2.0)
