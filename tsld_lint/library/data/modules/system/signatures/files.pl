% File names, the file system and the process's environment.

% sampled
file_base_name(+text, atom/text).
file_directory_name(+text, atom/text).
file_name_extension(+text, +text, text).
file_name_extension(text, atom/text, +text).
is_absolute_file_name(file_spec).
prolog_to_os_filename(+text, text). % intended
prolog_to_os_filename(text, +text).
absolute_file_name(+file_spec, atom).
exists_file(+text).
exists_directory(+text).
access_file(+text, +atom).
same_file(+text, +text).
size_file(+text, integer).
time_file(+text, float).
directory_files(+text, list(atom)).
expand_file_name(+text, list(atom)).

% not sampled
% The options and the result may come in either order.
absolute_file_name(+file_spec, +options, atom).
absolute_file_name(+file_spec, atom, +options).
delete_file(+text).
rename_file(+text, +text).
make_directory(+text).
delete_directory(+text).
working_directory(atom/text, text).
tmp_file(+text, atom).
tmp_file_stream(+atom, atom, blob).
tmp_file_stream(atom, blob, +options).
read_link(+text, atom, atom).
getenv(+text, atom/text).
setenv(+text, +text).
unsetenv(+text).
shell(+text).
shell(+text, integer).
