% library(filesex).

% sampled
directory_file_path(+word, +word, word). % intended
directory_file_path(word, word, +word). % intended

% not sampled
relative_file_name(+file_spec, +file_spec, atom/text).
relative_file_name(atom, +file_spec, +file_spec).
directory_member(+text, word, +options).
copy_file(+text, +text).
copy_directory(+text, +text).
make_directory_path(+text).
delete_directory_and_contents(+text).
delete_directory_contents(+text).
link_file(+text, +text, +atom).
chmod(+text, +(integer ; callable)).
