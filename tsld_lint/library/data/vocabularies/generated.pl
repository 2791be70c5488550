% Written by scripts/tables/generate_option_table.py. See docs/built-ins.md.
takes(archive_create/3, archive, 3, options(archive_archive_create_3_3)).
terms(archive_archive_create_3_3, [directory(any)]).
includes(archive_archive_create_3_3, archive_archive_open_4_4).
takes(archive_open/4, archive, 4, options(archive_archive_open_4_4)).
terms(archive_archive_open_4_4, [close_parent(usually([false, true])), filter(usually([all, bzip2, compress, grzip, gzip, lrzip, lzip, lzma, lzop, none, rpm, uu, xz])), format(usually([all, ar, cab, cpio, empty, gnutar, iso9660, lha, mtree, rar, raw, tar, xar, zip]))]).
takes(read_term_from_chars/3, charsio, 3, options(charsio_read_term_from_chars_3_3)).
includes(charsio_read_term_from_chars_3_3, system_read_term_3_3).
takes(list_undefined/1, check, 1, options(check_list_undefined_1_1)).
terms(check_list_undefined_1_1, [module_class(any)]).
takes(read_term_from_codes/3, codesio, 3, options(codesio_read_term_from_codes_3_3)).
includes(codesio_read_term_from_codes_3_3, system_read_term_3_3).
takes(write_term_to_codes/3, codesio, 3, options(codesio_write_term_to_codes_3_3)).
includes(codesio_write_term_to_codes_3_3, system_write_term_3_3).
takes(write_term_to_codes/4, codesio, 4, options(codesio_write_term_to_codes_4_4)).
includes(codesio_write_term_to_codes_4_4, system_write_term_3_3).
takes(csv/4, csv, 2, options(csv_csv_4_2)).
terms(csv_csv_4_2, [arity(any), case(usually([down, preserve, up])), convert(usually([false, true])), functor(any), ignore_quotes(usually([false, true])), match_arity(usually([false, true])), separator(any), strip(usually([false, true]))]).
takes(csv_read_file/3, csv, 3, options(csv_csv_read_file_3_3)).
includes(csv_csv_read_file_3_3, csv_csv_4_2).
includes(csv_csv_read_file_3_3, pure_input_phrase_from_file_3_3).
takes(csv_read_file_row/3, csv, 3, options(csv_csv_read_file_row_3_3)).
terms(csv_csv_read_file_row_3_3, [line(any)]).
includes(csv_csv_read_file_row_3_3, csv_csv_4_2).
includes(csv_csv_read_file_row_3_3, system_open_4_4).
takes(csv_write_file/3, csv, 3, options(csv_csv_write_file_3_3)).
includes(csv_csv_write_file_3_3, csv_csv_4_2).
includes(csv_csv_write_file_3_3, system_open_4_4).
takes(csv_write_stream/3, csv, 3, options(csv_csv_write_stream_3_3)).
includes(csv_csv_write_stream_3_3, csv_csv_4_2).
takes(directory_member/3, files_ex, 3, options(files_ex_directory_member_3_3)).
terms(files_ex_directory_member_3_3, [access(usually([execute, read, write])), exclude(any), exclude_directory(any), extensions(any), file_errors(usually([error, fail, warning])), file_type(any), follow_links(usually([false, true])), hidden(usually([false, true]))]).
terms(files_ex_directory_member_3_3, [matches(any), recursive(usually([false, true]))]).
takes(git/2, git, 2, options(git_git_2_2)).
terms(git_git_2_2, [askpass(any), directory(any), error(any), output(any), status(any)]).
takes(git_default_branch/2, git, 2, options(git_git_default_branch_2_2)).
includes(git_git_default_branch_2_2, git_git_process_output_3_3).
takes(git_describe/2, git, 2, options(git_git_describe_2_2)).
terms(git_git_describe_2_2, [commit(any), directory(any), match(any)]).
takes(git_hash/2, git, 2, options(git_git_hash_2_2)).
terms(git_git_hash_2_2, [commit(any), directory(any)]).
includes(git_git_hash_2_2, git_git_process_output_3_3).
takes(git_ls_tree/2, git, 2, options(git_git_ls_tree_2_2)).
terms(git_git_ls_tree_2_2, [commit(any), directory(any)]).
takes(git_process_output/3, git, 3, options(git_git_process_output_3_3)).
terms(git_git_process_output_3_3, [askpass(any), directory(any), error(any), status(any)]).
takes(git_remote_url/3, git, 3, options(git_git_remote_url_3_3)).
includes(git_git_remote_url_3_3, git_git_process_output_3_3).
takes(git_shortlog/3, git, 3, options(git_git_shortlog_3_3)).
terms(git_git_shortlog_3_3, [limit(any), path(any), revisions(any)]).
takes(git_show/4, git, 4, options(git_git_show_4_4)).
terms(git_git_show_4_4, [diff(usually([patch, stat]))]).
takes(graphql_auth_token/3, graphql, 3, options(graphql_graphql_auth_token_3_3)).
terms(graphql_graphql_auth_token_3_3, [token(any)]).
takes(graphql_document_to_codes/3, graphql, 3, options(graphql_graphql_document_to_codes_3_3)).
terms(graphql_graphql_document_to_codes_3_3, [separator(any)]).
takes(graphql_document_to_string/3, graphql, 3, options(graphql_graphql_document_to_string_3_3)).
includes(graphql_graphql_document_to_string_3_3, graphql_graphql_document_to_codes_3_3).
takes(graphql_execute_document/4, graphql, 4, options(graphql_graphql_execute_document_4_4)).
terms(graphql_graphql_execute_document_4_4, [data(any), variables(any)]).
includes(graphql_graphql_execute_document_4_4, graphql_graphql_auth_token_3_3).
includes(graphql_graphql_execute_document_4_4, graphql_graphql_document_to_string_3_3).
takes(graphql_read_document/3, graphql, 3, options(graphql_graphql_read_document_3_3)).
terms(graphql_graphql_read_document_3_3, [variable_names(any)]).
takes(open_hash_stream/3, hash_stream, 3, options(hash_stream_open_hash_stream_3_3)).
terms(hash_stream_open_hash_stream_3_3, [algorithm(usually([md5, sha1, sha224, sha256, sha384, sha512])), close_parent(usually([false, true]))]).
takes(html_text/2, html_text, 2, options(html_text_html_text_2_2)).
terms(html_text_html_text_2_2, [margin_left(any), margin_right(any), text_align(usually([justify, left])), width(any)]).
takes(http_delete/3, http_client, 3, options(http_client_http_delete_3_3)).
includes(http_client_http_delete_3_3, http_client_http_get_3_3).
takes(http_get/3, http_client, 3, options(http_client_http_get_3_3)).
includes(http_client_http_get_3_3, http_client_http_read_data_3_3).
includes(http_client_http_get_3_3, http_json_http_read_json_3_3).
includes(http_client_http_get_3_3, http_open_http_open_3_3).
takes(http_post/4, http_client, 4, options(http_client_http_post_4_4)).
includes(http_client_http_post_4_4, http_client_http_get_3_3).
takes(http_put/4, http_client, 4, options(http_client_http_put_4_4)).
includes(http_client_http_put_4_4, http_client_http_post_4_4).
takes(http_read_data/3, http_client, 3, options(http_client_http_read_data_3_3)).
terms(http_client_http_read_data_3_3, [content_type(any), form_data(usually([form, mime])), input_encoding(any), json_object(usually([dict, term])), module(any), on_filename(any), to(any), value_string_as(usually([atom, string]))]).
terms(http_client_http_read_data_3_3, [variable_names(any)]).
takes(directory_index/4, http_dirindex, 2, options(http_dirindex_directory_index_4_2)).
terms(http_dirindex_directory_index_4_2, [name(any), order(usually([ascending, descending])), order_by(usually([name, size, time]))]).
takes(http_reply_dirindex/3, http_dirindex, 2, options(http_dirindex_http_reply_dirindex_3_2)).
terms(http_dirindex_http_reply_dirindex_3_2, [title(any)]).
includes(http_dirindex_http_reply_dirindex_3_2, http_dirindex_directory_index_4_2).
includes(http_dirindex_http_reply_dirindex_3_2, http_dispatch_http_safe_file_2_2).
takes(http_404/2, http_dispatch, 1, options(http_dispatch_http_404_2_1)).
terms(http_dispatch_http_404_2_1, [index(any)]).
takes(http_reply_file/3, http_dispatch, 2, options(http_dispatch_http_reply_file_3_2)).
terms(http_dispatch_http_reply_file_3_2, [cache(usually([false, true])), cached_gzip(usually([false, true])), headers(any), mime_type(any), static_gzip(usually([false, true]))]).
includes(http_dispatch_http_reply_file_3_2, http_dispatch_http_safe_file_2_2).
takes(http_safe_file/2, http_dispatch, 2, options(http_dispatch_http_safe_file_2_2)).
terms(http_dispatch_http_safe_file_2_2, [unsafe(usually([false, true]))]).
takes(http_switch_protocol/2, http_dispatch, 2, options(http_dispatch_http_switch_protocol_2_2)).
terms(http_dispatch_http_switch_protocol_2_2, [headers(any)]).
takes(http_reply_from_files/3, http_files, 2, options(http_files_http_reply_from_files_3_2)).
terms(http_files_http_reply_from_files_3_2, [indexes(any), not_found(usually([fail]))]).
includes(http_files_http_reply_from_files_3_2, http_dirindex_http_reply_dirindex_3_2).
includes(http_files_http_reply_from_files_3_2, http_dispatch_http_reply_file_3_2).
takes(http_current_host/4, http_host, 4, options(http_host_http_current_host_4_4)).
includes(http_host_http_current_host_4_4, http_host_http_public_host_4_4).
takes(http_public_host/4, http_host, 4, options(http_host_http_public_host_4_4)).
terms(http_host_http_public_host_4_4, [global(usually([false, true]))]).
takes(http_read_json/3, http_json, 3, options(http_json_http_read_json_3_3)).
terms(http_json_http_read_json_3_3, [content_type(any), false(any), json_object(usually([dict, term])), null(any), true(any), value_string_as(usually([atom, string]))]).
takes(reply_json/2, http_json, 2, options(http_json_reply_json_2_2)).
terms(http_json_reply_json_2_2, [content_type(any), json_object(usually([dict, term])), status(any)]).
includes(http_json_reply_json_2_2, json_json_write_3_3).
takes(http_open/3, http_open, 3, options(http_open_http_open_3_3)).
terms(http_open_http_open_3_3, [authorization(any), bypass_proxy(usually([false, true])), cacert_file(any), cert_verify_hook(any), connection(any), final_url(any), headers(any), method(usually([delete, get, head, options, patch, post, purge, put]))]).
terms(http_open_http_open_3_3, [output(any), pem_password_hook(any), post(any), proxy_authorization(any), raw_headers(any), request_header(any), size(any), status_code(any)]).
terms(http_open_http_open_3_3, [timeout(any), unix_socket(any), user_agent(any), version(any)]).
takes(openid_login_form/4, http_openid, 2, options(http_openid_openid_login_form_4_2)).
terms(http_openid_openid_login_form_4_2, [action(any), buttons(any), show_stay(usually([false, true]))]).
takes(openid_server/2, http_openid, 1, options(http_openid_openid_server_2_1)).
terms(http_openid_openid_server_2_1, [expires_in(any)]).
takes(openid_user/3, http_openid, 3, options(http_openid_openid_user_3_3)).
terms(http_openid_openid_user_3_3, [login_url(any)]).
takes(openid_verify/2, http_openid, 1, options(http_openid_openid_verify_2_1)).
terms(http_openid_openid_verify_2_1, [ax(any), realm(any), return_to(any), trust_root(any)]).
takes(http_parameters/3, http_parameters, 3, options(http_parameters_http_parameters_3_3)).
terms(http_parameters_http_parameters_3_3, [attribute_declarations(any), form_data(any)]).
takes(http_absolute_location/3, http_path, 3, options(http_path_http_absolute_location_3_3)).
terms(http_path_http_absolute_location_3_3, [relative_to(any)]).
takes(pwp_handler/2, http_pwp, 1, options(http_pwp_pwp_handler_2_1)).
terms(http_pwp_pwp_handler_2_1, [cache(usually([false, true])), hide_extensions(any), index(any), index_hook(any), mime_type(any), path_alias(any), unsafe(usually([false, true])), view(usually([false, true]))]).
takes(reply_pwp_page/3, http_pwp, 2, options(http_pwp_reply_pwp_page_3_2)).
terms(http_pwp_reply_pwp_page_3_2, [dtd(any), mime_type(any), pwp_module(usually([false, true])), unsafe(usually([false, true]))]).
takes(http_open_session/2, http_session, 2, options(http_session_http_open_session_2_2)).
terms(http_session_http_open_session_2_2, [renew(usually([false, true]))]).
takes(atom_json_term/3, json, 3, options(json_atom_json_term_3_3)).
terms(json_atom_json_term_3_3, [as(usually([atom, codes, string]))]).
includes(json_atom_json_term_3_3, json_json_read_3_3).
includes(json_atom_json_term_3_3, json_json_write_3_3).
takes(is_json_term/2, json, 2, options(json_is_json_term_2_2)).
terms(json_is_json_term_2_2, [false(any), null(any), true(any)]).
takes(json_read/3, json, 3, options(json_json_read_3_3)).
terms(json_json_read_3_3, [false(any), null(any), true(any), value_string_as(usually([atom, string]))]).
takes(json_read_dict/3, json, 3, options(json_json_read_dict_3_3)).
terms(json_json_read_dict_3_3, [default_tag(any), tag(any)]).
includes(json_json_read_dict_3_3, json_json_read_3_3).
takes(json_write/3, json, 3, options(json_json_write_3_3)).
terms(json_json_write_3_3, [false(any), indent(any), null(any), serialize_unknown(usually([false, true])), step(any), tab(any), true(any), width(any)]).
takes(json_write_dict/3, json, 3, options(json_json_write_dict_3_3)).
terms(json_json_write_dict_3_3, [tag(any)]).
includes(json_json_write_dict_3_3, json_json_write_3_3).
takes(lazy_message_queue/4, lazy_lists, 2, options(lazy_lists_lazy_message_queue_4_2)).
terms(lazy_lists_lazy_message_queue_4_2, [chunk(any)]).
includes(lazy_lists_lazy_message_queue_4_2, system_thread_get_message_3_3).
takes(lazy_read_lines/4, lazy_lists, 2, options(lazy_lists_lazy_read_lines_4_2)).
terms(lazy_lists_lazy_read_lines_4_2, [as(usually([atom, chars, codes, string])), chunk(any)]).
takes(lazy_read_terms/4, lazy_lists, 2, options(lazy_lists_lazy_read_terms_4_2)).
terms(lazy_lists_lazy_read_terms_4_2, [chunk(any)]).
includes(lazy_lists_lazy_read_terms_4_2, system_read_term_3_3).
takes(open_memory_file/4, memory_file, 4, options(memory_file_open_memory_file_4_4)).
terms(memory_file_open_memory_file_4_4, [encoding(any), free_on_close(usually([false, true]))]).
takes(opt_parse/5, optparse, 5, options(optparse_opt_parse_5_5)).
terms(optparse_opt_parse_5_5, [allow_empty_flag_spec(usually([false, true])), duplicated_flags(usually([keepall, keepfirst, keeplast])), output_functor(any), suppress_empty_meta(usually([false, true]))]).
takes(re_compile/3, pcre, 3, options(pcre_re_compile_3_3)).
terms(pcre_re_compile_3_3, [allow_empty_class(usually([false, true])), alt_bsux(usually([false, true])), alt_circumflex(usually([false, true])), alt_verbnames(usually([false, true])), anchored(usually([false, true])), auto_callout(usually([false, true])), auto_capture(usually([false, true])), auto_possess(usually([false, true]))]).
terms(pcre_re_compile_3_3, [bsr(usually([anycrlf, unicode])), bsr2(usually([anycrlf, unicode])), capture_type(usually([atom, range, string])), caseless(usually([false, true])), compat(any), dollar_endonly(usually([false, true])), dotall(usually([false, true])), dotstar_anchor(usually([false, true]))]).
terms(pcre_re_compile_3_3, [dupnames(usually([false, true])), endanchored(usually([false, true])), extended(usually([false, true])), extended_more(usually([false, true])), firstline(usually([false, true])), greedy(usually([false, true])), jit_complete(usually([false, true])), jit_invalid_utf(usually([false, true]))]).
terms(pcre_re_compile_3_3, [jit_partial_hard(usually([false, true])), jit_partial_soft(usually([false, true])), literal(usually([false, true])), match_invalid_utf(usually([false, true])), match_unset_backref(usually([false, true])), multiline(usually([false, true])), never_backslash_c(usually([false, true])), never_ucp(usually([false, true]))]).
terms(pcre_re_compile_3_3, [never_utf(usually([false, true])), newline(usually([any, anycrlf, cr, crlf, lf, nul])), newline2(usually([any, anycrlf, cr, crlf, lf, nul])), no_auto_capture(usually([false, true])), start_optimize(usually([false, true])), ucp(usually([false, true])), ungreedy(usually([false, true])), use_offset_limit(usually([false, true]))]).
terms(pcre_re_compile_3_3, [utf(usually([false, true])), utf_check(usually([false, true]))]).
takes(re_foldl/6, pcre, 6, options(pcre_re_foldl_6_6)).
includes(pcre_re_foldl_6_6, pcre_re_match_3_3).
takes(re_match/3, pcre, 3, options(pcre_re_match_3_3)).
terms(pcre_re_match_3_3, [anchored(usually([false, true])), bol(usually([false, true])), copy_matched_subject(usually([false, true])), empty(usually([false, true])), empty_atstart(usually([false, true])), endanchored(usually([false, true])), eol(usually([false, true])), jit(usually([false, true]))]).
terms(pcre_re_match_3_3, [partial_hard(usually([false, true])), partial_soft(usually([false, true])), start(any), utf_check(usually([false, true]))]).
takes(re_matchsub/4, pcre, 4, options(pcre_re_matchsub_4_4)).
includes(pcre_re_matchsub_4_4, pcre_re_match_3_3).
takes(re_replace/5, pcre, 5, options(pcre_re_replace_5_5)).
includes(pcre_re_replace_5_5, pcre_re_match_3_3).
takes(re_split/4, pcre, 4, options(pcre_re_split_4_4)).
includes(pcre_re_split_4_4, pcre_re_match_3_3).
takes(pengine_ask/3, pengines, 3, options(pengines_pengine_ask_3_3)).
terms(pengines_pengine_ask_3_3, [bindings(any), chunk(any), template(any)]).
takes(pengine_create/1, pengines, 1, options(pengines_pengine_create_1_1)).
terms(pengines_pengine_create_1_1, [alias(any), application(any), ask(any), bindings(any), chunk(any), destroy(usually([false, true])), id(any), server(any)]).
terms(pengines_pengine_create_1_1, [src_list(any), src_predicates(any), src_text(any), src_url(any), template(any)]).
takes(pengine_event/2, pengines, 2, options(pengines_pengine_event_2_2)).
terms(pengines_pengine_event_2_2, [listen(any)]).
includes(pengines_pengine_event_2_2, system_thread_get_message_3_3).
takes(pengine_event_loop/2, pengines, 2, options(pengines_pengine_event_loop_2_2)).
takes(pengine_next/2, pengines, 2, options(pengines_pengine_next_2_2)).
terms(pengines_pengine_next_2_2, [chunk(any)]).
includes(pengines_pengine_next_2_2, pengines_pengine_send_3_3).
takes(pengine_pull_response/2, pengines, 2, options(pengines_pengine_pull_response_2_2)).
includes(pengines_pengine_pull_response_2_2, http_open_http_open_3_3).
takes(pengine_respond/3, pengines, 2, options(pengines_pengine_respond_3_2)).
includes(pengines_pengine_respond_3_2, pengines_pengine_send_3_3).
takes(pengine_rpc/3, pengines, 3, options(pengines_pengine_rpc_3_3)).
terms(pengines_pengine_rpc_3_3, [chunk(any)]).
includes(pengines_pengine_rpc_3_3, pengines_pengine_create_1_1).
takes(pengine_send/3, pengines, 3, options(pengines_pengine_send_3_3)).
terms(pengines_pengine_send_3_3, [delay(any)]).
takes(pengine_stop/2, pengines, 2, options(pengines_pengine_stop_2_2)).
includes(pengines_pengine_stop_2_2, pengines_pengine_send_3_3).
takes(db_attach/2, persistency, 2, options(persistency_db_attach_2_2)).
terms(persistency_db_attach_2_2, [sync(usually([close, flush, none]))]).
takes(doc_save/2, pldoc_files, 2, options(pldoc_files_doc_save_2_2)).
terms(pldoc_files_doc_save_2_2, [css(usually([copy, inline])), doc_root(any), format(usually([html])), if(usually([loaded, true])), index_file(any), man_server(any), recursive(usually([false, true])), title(any)]).
takes(doc_for_wiki_file/2, pldoc_html, 2, options(pldoc_html_doc_for_wiki_file_2_2)).
terms(pldoc_html_doc_for_wiki_file_2_2, [edit(usually([false, true]))]).
takes(doc_hide_private/3, pldoc_html, 3, options(pldoc_html_doc_hide_private_3_3)).
terms(pldoc_html_doc_hide_private_3_3, [module(any), public(any), public_only(usually([false, true]))]).
takes(edit_button/4, pldoc_html, 2, options(pldoc_html_edit_button_4_2)).
terms(pldoc_html_edit_button_4_2, [edit(usually([false, true]))]).
takes(file/4, pldoc_html, 2, options(pldoc_html_file_4_2)).
terms(pldoc_html_file_4_2, [absolute_path(any), edit_handler(any), files(any), href(any), label(any), map_extension(any)]).
takes(file_header/4, pldoc_html, 2, options(pldoc_html_file_header_4_2)).
terms(pldoc_html_file_header_4_2, [edit(usually([false, true])), files(any), public_only(usually([false, true]))]).
takes(include/5, pldoc_html, 3, options(pldoc_html_include_5_3)).
terms(pldoc_html_include_5_3, [absolute_path(any), class(any), files(any), href(any), label(any), map_extension(any)]).
takes(object_edit_button/4, pldoc_html, 2, options(pldoc_html_object_edit_button_4_2)).
terms(pldoc_html_object_edit_button_4_2, [edit(usually([false, true]))]).
includes(pldoc_html_object_edit_button_4_2, pldoc_html_pred_edit_button_4_2).
takes(object_page/4, pldoc_html, 2, options(pldoc_html_object_page_4_2)).
terms(pldoc_html_object_page_4_2, [for(any), header(usually([false, true])), links(usually([false, true])), no_manual(usually([false, true])), search_in(usually([all, app, man])), search_match(usually([name, summary])), search_options(usually([false, true])), try_manual(usually([false, true]))]).
takes(object_ref/4, pldoc_html, 2, options(pldoc_html_object_ref_4_2)).
terms(pldoc_html_object_ref_4_2, [files(any), qualify(usually([false, true])), secref_style(usually([number, number_title, title])), style(usually([number, number_title, title]))]).
takes(object_synopsis/4, pldoc_html, 2, options(pldoc_html_object_synopsis_4_2)).
terms(pldoc_html_object_synopsis_4_2, [href(any)]).
takes(pred_dt/5, pldoc_html, 3, options(pldoc_html_pred_dt_5_3)).
terms(pldoc_html_pred_dt_5_3, [edit(usually([false, true]))]).
takes(pred_edit_button/4, pldoc_html, 2, options(pldoc_html_pred_edit_button_4_2)).
terms(pldoc_html_pred_edit_button_4_2, [edit(usually([false, true]))]).
takes(predref/4, pldoc_html, 2, options(pldoc_html_predref_4_2)).
terms(pldoc_html_predref_4_2, [files(any), prefer(usually([app, manual]))]).
includes(pldoc_html_predref_4_2, pldoc_html_object_ref_4_2).
takes(private/2, pldoc_html, 2, options(pldoc_html_private_2_2)).
terms(pldoc_html_private_2_2, [module(any), public(any)]).
takes(source_button/4, pldoc_html, 2, options(pldoc_html_source_button_4_2)).
terms(pldoc_html_source_button_4_2, [files(any)]).
takes(source_to_html/3, pldoc_htmlsrc, 3, options(pldoc_htmlsrc_source_to_html_3_3)).
terms(pldoc_htmlsrc_source_to_html_3_3, [format_comments(usually([false, true])), header(usually([false, true])), skin(any), stylesheets(any), title(any)]).
takes(dir_index/4, pldoc_index, 2, options(pldoc_index_dir_index_4_2)).
terms(pldoc_index_dir_index_4_2, [directory(any), edit(usually([false, true])), files(any), if(usually([loaded, true])), members(any), qualify(usually([false, true])), recursive(usually([false, true])), secref_style(usually([number, number_title, title]))]).
terms(pldoc_index_dir_index_4_2, [title(any)]).
includes(pldoc_index_dir_index_4_2, pldoc_index_doc_links_4_2).
takes(doc_for_dir/2, pldoc_index, 2, options(pldoc_index_doc_for_dir_2_2)).
includes(pldoc_index_doc_for_dir_2_2, pldoc_index_dir_index_4_2).
takes(doc_links/4, pldoc_index, 2, options(pldoc_index_doc_links_4_2)).
terms(pldoc_index_doc_links_4_2, [files(any)]).
includes(pldoc_index_doc_links_4_2, pldoc_search_search_form_3_1).
takes(file_index_header/4, pldoc_index, 2, options(pldoc_index_file_index_header_4_2)).
terms(pldoc_index_file_index_header_4_2, [directory(any), files(any), qualify(usually([false, true])), secref_style(usually([number, number_title, title]))]).
includes(pldoc_index_file_index_header_4_2, pldoc_html_edit_button_4_2).
includes(pldoc_index_file_index_header_4_2, pldoc_html_source_button_4_2).
takes(object_summaries/5, pldoc_index, 3, options(pldoc_index_object_summaries_5_3)).
terms(pldoc_index_object_summaries_5_3, [edit(usually([false, true])), files(any), module(any), public(any), qualify(usually([false, true])), secref_style(usually([number, number_title, title]))]).
takes(doc_latex/3, pldoc_latex, 3, options(pldoc_latex_doc_latex_3_3)).
terms(pldoc_latex_doc_latex_3_3, [public_only(usually([false, true])), section_level(usually([section, subsection, subsubsection])), stand_alone(usually([false, true])), summary(any)]).
takes(latex_for_file/3, pldoc_latex, 3, options(pldoc_latex_latex_for_file_3_3)).
terms(pldoc_latex_latex_for_file_3_3, [public_only(usually([false, true])), section_level(usually([section, subsection, subsubsection])), stand_alone(usually([false, true]))]).
takes(latex_for_predicates/3, pldoc_latex, 3, options(pldoc_latex_latex_for_predicates_3_3)).
takes(latex_for_wiki_file/3, pldoc_latex, 3, options(pldoc_latex_latex_for_wiki_file_3_3)).
terms(pldoc_latex_latex_for_wiki_file_3_3, [public_only(usually([false, true])), section_level(usually([section, subsection, subsubsection])), stand_alone(usually([false, true]))]).
takes(man_page/4, pldoc_man, 2, options(pldoc_man_man_page_4_2)).
terms(pldoc_man_man_page_4_2, [footer(usually([false, true])), for(any), link_source(usually([false, true])), links(usually([false, true])), navtree(usually([false, true])), no_manual(usually([error, fail])), search_in(usually([all, app, man])), search_match(usually([name, summary]))]).
terms(pldoc_man_man_page_4_2, [search_options(usually([false, true])), synopsis(usually([false, true]))]).
takes(doc_file_name/3, pldoc_process, 3, options(pldoc_process_doc_file_name_3_3)).
terms(pldoc_process_doc_file_name_3_3, [format(usually([html, tex]))]).
takes(search_form/3, pldoc_search, 1, options(pldoc_search_search_form_3_1)).
terms(pldoc_search_search_form_3_1, [for(any), search_in(usually([all, app, man, noapp])), search_match(usually([name, summary])), search_options(usually([false, true]))]).
takes(search_reply/4, pldoc_search, 2, options(pldoc_search_search_reply_4_2)).
terms(pldoc_search_search_reply_4_2, [edit(usually([false, true])), header(usually([false, true])), page(any), per_page(any), private(usually([false, true])), resultFormat(usually([long, summary])), search_in(usually([all, app, man, noapp])), search_match(usually([name, summary]))]).
includes(pldoc_search_search_reply_4_2, pldoc_index_doc_links_4_2).
takes(process_create/3, process, 3, options(process_process_create_3_3)).
terms(process_process_create_3_3, [cwd(any), detached(any), env(any), environment(any), priority(any), process(any), stderr(any), stdin(any)]).
terms(process_process_create_3_3, [stdout(any), window(any)]).
takes(autoload_all/1, prolog_autoload, 1, options(prolog_autoload_autoload_all_1_1)).
terms(prolog_autoload_autoload_all_1_1, [undefined(usually([error, ignore])), verbose(usually([false, true]))]).
takes(clause_info/5, prolog_clause, 5, options(prolog_clause_clause_info_5_5)).
terms(prolog_clause_clause_info_5_5, [body(any), head(any), variable_names(any)]).
takes(prolog_walk_code/1, prolog_codewalk, 1, options(prolog_codewalk_prolog_walk_code_1_1)).
terms(prolog_codewalk_prolog_walk_code_1_1, [autoload(usually([false, true])), clauses(any), evaluate(usually([false, true])), infer_meta_predicates(usually([all, false, true])), module(any), module_class(any), on_edge(any), on_trace(any)]).
terms(prolog_codewalk_prolog_walk_code_1_1, [source(usually([false, true])), trace_condition(any), trace_reference(any), undefined(usually([error, ignore, trace])), verbose(usually([false, true])), walk_meta_predicates(usually([false, true]))]).
takes(prolog_colourise_stream/4, prolog_colour, 4, options(prolog_colour_prolog_colourise_stream_4_4)).
terms(prolog_colour_prolog_colourise_stream_4_4, [operators(any)]).
takes(prolog_colourise_term/4, prolog_colour, 4, options(prolog_colour_prolog_colourise_term_4_4)).
terms(prolog_colour_prolog_colourise_term_4_4, [subterm_positions(any)]).
takes(cov_load_data/2, prolog_coverage, 2, options(prolog_coverage_cov_load_data_2_2)).
terms(prolog_coverage_cov_load_data_2_2, [load(usually([false, true])), silent(usually([false, true]))]).
takes(cov_save_data/2, prolog_coverage, 2, options(prolog_coverage_cov_save_data_2_2)).
terms(prolog_coverage_cov_save_data_2_2, [append(usually([false, true]))]).
takes(coverage/2, prolog_coverage, 2, options(prolog_coverage_coverage_2_2)).
terms(prolog_coverage_coverage_2_2, [show(usually([false, true]))]).
includes(prolog_coverage_coverage_2_2, prolog_coverage_show_coverage_1_1).
takes(show_coverage/1, prolog_coverage, 1, options(prolog_coverage_show_coverage_1_1)).
terms(prolog_coverage_show_coverage_1_1, [all(usually([false, true])), annotate(usually([false, true])), color(usually([false, true])), dir(any), ext(any), line_numbers(usually([false, true])), modules(any), roots(any)]).
takes(listing/2, prolog_listing, 2, options(prolog_listing_listing_2_2)).
terms(prolog_listing_listing_2_2, [source(usually([false, true])), thread(any)]).
includes(prolog_listing_listing_2_2, prolog_listing_portray_clause_3_3).
takes(portray_clause/3, prolog_listing, 3, options(prolog_listing_portray_clause_3_3)).
terms(prolog_listing_portray_clause_3_3, [indent(any)]).
includes(prolog_listing_portray_clause_3_3, system_write_term_3_3).
takes(index_man_directory/2, prolog_manual_index, 2, options(prolog_manual_index_index_man_directory_2_2)).
terms(prolog_manual_index_index_man_directory_2_2, [class(usually([manual, misc, packages])), symbolic(any)]).
includes(prolog_manual_index_index_man_directory_2_2, system_absolute_file_name_3_3).
takes(print_term/2, prolog_pretty_print, 2, options(prolog_pretty_print_print_term_2_2)).
terms(prolog_pretty_print_print_term_2_2, [auto_indent_arguments(any), fullstop(usually([false, true])), indent_arguments(any), left_margin(any), nl(usually([false, true])), operators(usually([false, true])), output(any), right_margin(any)]).
terms(prolog_pretty_print_print_term_2_2, [tab_width(any), write_options(any)]).
takes(directory_source_files/3, prolog_source, 3, options(prolog_source_directory_source_files_3_3)).
terms(prolog_source_directory_source_files_3_3, [if(usually([loaded, true])), recursive(usually([false, true]))]).
includes(prolog_source_directory_source_files_3_3, system_absolute_file_name_3_3).
takes(prolog_read_source_term/4, prolog_source, 4, options(prolog_source_prolog_read_source_term_4_4)).
includes(prolog_source_prolog_read_source_term_4_4, system_read_clause_3_3).
takes(read_source_term_at_location/3, prolog_source, 3, options(prolog_source_read_source_term_at_location_3_3)).
terms(prolog_source_read_source_term_at_location_3_3, [error(any), line(any), module(any), offset(any), operators(any)]).
includes(prolog_source_read_source_term_at_location_3_3, system_read_term_3_3).
takes(print_prolog_backtrace/3, prolog_stack, 3, options(prolog_stack_print_prolog_backtrace_3_3)).
terms(prolog_stack_print_prolog_backtrace_3_3, [show_files(usually([absolute, basename])), subgoal_positions(usually([false, true]))]).
takes(xref_public_list/3, prolog_xref, 3, options(prolog_xref_xref_public_list_3_3)).
terms(prolog_xref_xref_public_list_3_3, [exports(any), meta(any), module(any), path(any), public(any), silent(usually([false, true]))]).
takes(xref_source/2, prolog_xref, 2, options(prolog_xref_xref_source_2_2)).
terms(prolog_xref_xref_source_2_2, [comments(usually([collect, ignore, store])), module(any), process_include(usually([false, true])), register_called(usually([all, non_built_in, non_iso])), silent(usually([false, true])), stream(any)]).
takes(xref_source_file/4, prolog_xref, 4, options(prolog_xref_xref_source_file_4_4)).
terms(prolog_xref_xref_source_file_4_4, [file_type(usually([directory, prolog, txt])), silent(usually([false, true]))]).
takes(phrase_from_file/3, pure_input, 3, options(pure_input_phrase_from_file_3_3)).
includes(pure_input_phrase_from_file_3_3, pure_input_phrase_from_stream_3_3).
includes(pure_input_phrase_from_file_3_3, system_open_4_4).
takes(phrase_from_stream/3, pure_input, 3, options(pure_input_phrase_from_stream_3_3)).
terms(pure_input_phrase_from_stream_3_3, [as(usually([chars, codes]))]).
takes(random_term/2, random_terms, 2, options(random_terms_random_term_2_2)).
takes(rdf_graph_prefixes/3, rdf_db, 3, options(rdf_db_rdf_graph_prefixes_3_3)).
terms(rdf_db_rdf_graph_prefixes_3_3, [expand(any), filter(any), min_count(any)]).
takes(rdf_load/2, rdf_db, 2, options(rdf_db_rdf_load_2_2)).
terms(rdf_db_rdf_load_2_2, [base_uri(any), blank_nodes(usually([noshare, share])), cache(usually([false, true])), concurrent(any), db(any), format(usually([nquads, ntriples, trig, triples, turtle, xml])), graph(any), if(usually([changed, not_loaded, true]))]).
terms(rdf_db_rdf_load_2_2, [modified(any), multifile(usually([false, true])), prefixes(any), register_namespaces(usually([false, true])), silent(usually([false, true]))]).
takes(rdf_save/2, rdf_db, 2, options(rdf_db_rdf_save_2_2)).
terms(rdf_db_rdf_save_2_2, [anon(usually([false, true])), base_uri(any), convert_typed_literal(any), db(any), document_language(any), encoding(any), graph(any), inline(usually([false, true]))]).
terms(rdf_db_rdf_save_2_2, [namespaces(any), write_xml_base(usually([false, true])), xml_attributes(usually([false, true]))]).
takes(rdf_save_header/2, rdf_db, 2, options(rdf_db_rdf_save_header_2_2)).
terms(rdf_db_rdf_save_header_2_2, [db(any), graph(any), namespaces(any)]).
takes(rdf_save_subject/3, rdf_db, 3, options(rdf_db_rdf_save_subject_3_3)).
terms(rdf_db_rdf_save_subject_3_3, [base_uri(any), convert_typed_literal(any), document_language(any), graph(any)]).
takes(rdf_transaction/3, rdf_db, 3, options(rdf_db_rdf_transaction_3_3)).
terms(rdf_db_rdf_transaction_3_3, [snapshot(any)]).
takes(rdfe_load/2, rdf_edit, 2, options(rdf_edit_rdfe_load_2_2)).
includes(rdf_edit_rdfe_load_2_2, rdf_db_rdf_load_2_2).
takes(rdf_list_library/2, rdf_library, 2, options(rdf_library_rdf_list_library_2_2)).
terms(rdf_library_rdf_list_library_2_2, [indent(any), show_graph(usually([false, true])), show_source(usually([false, true])), show_virtual(usually([false, true]))]).
takes(rdf_load_library/2, rdf_library, 2, options(rdf_library_rdf_load_library_2_2)).
terms(rdf_library_rdf_load_library_2_2, [base_uri(any), claimed_source(any), concurrent(any), import(usually([false, true])), load(usually([false, true])), not_found(usually([error, silent, warning]))]).
takes(rdf_process_ntriples/3, rdf_ntriples, 3, options(rdf_ntriples_rdf_process_ntriples_3_3)).
terms(rdf_ntriples_rdf_process_ntriples_3_3, [graph(any)]).
includes(rdf_ntriples_rdf_process_ntriples_3_3, rdf_ntriples_rdf_read_ntriples_3_3).
takes(rdf_read_nquads/3, rdf_ntriples, 3, options(rdf_ntriples_rdf_read_nquads_3_3)).
terms(rdf_ntriples_rdf_read_nquads_3_3, [anon_prefix(any), base_uri(any), error_count(any), graph(any), on_error(usually([error, warning]))]).
takes(rdf_read_ntriples/3, rdf_ntriples, 3, options(rdf_ntriples_rdf_read_ntriples_3_3)).
terms(rdf_ntriples_rdf_read_ntriples_3_3, [anon_prefix(any), base_uri(any), error_count(any), on_error(usually([error, warning]))]).
takes(rdf_attach_db/2, rdf_persistency, 2, options(rdf_persistency_rdf_attach_db_2_2)).
terms(rdf_persistency_rdf_attach_db_2_2, [access(usually([read_only, read_write])), concurrency(any), log_nested_transactions(usually([false, true])), max_open_journals(any), silent(usually([brief, false, true]))]).
takes(rdf_register_ns/3, rdf_prefixes, 3, options(rdf_prefixes_rdf_register_ns_3_3)).
terms(rdf_prefixes_rdf_register_ns_3_3, [force(usually([false, true])), keep(usually([false, true]))]).
takes(rdf_register_prefix/3, rdf_prefixes, 3, options(rdf_prefixes_rdf_register_prefix_3_3)).
terms(rdf_prefixes_rdf_register_prefix_3_3, [force(usually([false, true])), keep(usually([false, true]))]).
takes(rdf_start_file/2, rdf_triple, 1, options(rdf_triple_rdf_start_file_2_1)).
terms(rdf_triple_rdf_start_file_2_1, [base_uri(any), blank_nodes(usually([noshare, share]))]).
takes(rdf_save_canonical_turtle/2, rdf_turtle_write, 2, options(rdf_turtle_write_rdf_save_canonical_turtle_2_2)).
includes(rdf_turtle_write_rdf_save_canonical_turtle_2_2, rdf_turtle_write_rdf_save_turtle_2_2).
takes(rdf_save_turtle/2, rdf_turtle_write, 2, options(rdf_turtle_write_rdf_save_turtle_2_2)).
terms(rdf_turtle_write_rdf_save_turtle_2_2, [a(usually([false, true])), abbreviate_literals(usually([false, true])), align_prefixes(usually([false, true])), base(any), canonical(usually([false, true])), canonize_numbers(usually([false, true])), comment(usually([false, true])), encoding(usually([utf8]))]).
terms(rdf_turtle_write_rdf_save_turtle_2_2, [expand(any), graph(any), group(usually([false, true])), indent(any), inline_bnodes(usually([false, true])), only_known_prefixes(usually([false, true])), prefixes(any), silent(usually([false, true]))]).
terms(rdf_turtle_write_rdf_save_turtle_2_2, [single_line_bnodes(usually([false, true])), subject_white_lines(any), tab_distance(any), user_prefixes(usually([false, true]))]).
takes(read_dom/3, rdfa, 3, options(rdfa_read_dom_3_3)).
includes(rdfa_read_dom_3_3, sgml_load_html_3_3).
includes(rdfa_read_dom_3_3, sgml_load_xml_3_3).
takes(read_rdfa/3, rdfa, 3, options(rdfa_read_rdfa_3_3)).
includes(rdfa_read_rdfa_3_3, http_open_http_open_3_3).
includes(rdfa_read_rdfa_3_3, rdfa_read_dom_3_3).
includes(rdfa_read_rdfa_3_3, rdfa_xml_rdfa_3_3).
includes(rdfa_read_rdfa_3_3, system_open_4_4).
takes(xml_rdfa/3, rdfa, 3, options(rdfa_xml_rdfa_3_3)).
terms(rdfa_xml_rdfa_3_3, [anon_prefix(any), base(any), lang(any), markup(any), vocab(any)]).
takes(read_file_to_codes/3, read_util, 3, options(read_util_read_file_to_codes_3_3)).
terms(read_util_read_file_to_codes_3_3, [tail(any)]).
includes(read_util_read_file_to_codes_3_3, system_open_4_4).
takes(read_file_to_string/3, read_util, 3, options(read_util_read_file_to_string_3_3)).
includes(read_util_read_file_to_string_3_3, system_open_4_4).
takes(read_file_to_terms/3, read_util, 3, options(read_util_read_file_to_terms_3_3)).
terms(read_util_read_file_to_terms_3_3, [tail(any)]).
includes(read_util_read_file_to_terms_3_3, read_util_read_stream_to_terms_4_4).
includes(read_util_read_file_to_terms_3_3, system_absolute_file_name_3_3).
includes(read_util_read_file_to_terms_3_3, system_open_4_4).
takes(read_stream_to_terms/4, read_util, 4, options(read_util_read_stream_to_terms_4_4)).
includes(read_util_read_stream_to_terms_4_4, system_read_term_3_3).
takes(redis_connect/3, redis, 3, options(redis_redis_connect_3_3)).
terms(redis_redis_connect_3_3, [password(any), reconnect(usually([false, true])), user(any), version(any)]).
takes(redis_disconnect/2, redis, 2, options(redis_redis_disconnect_2_2)).
terms(redis_redis_disconnect_2_2, [force(usually([false, true]))]).
takes(redis_hscan/4, redis, 4, options(redis_redis_hscan_4_4)).
includes(redis_redis_hscan_4_4, redis_redis_scan_3_3).
takes(redis_scan/3, redis, 3, options(redis_redis_scan_3_3)).
terms(redis_redis_scan_3_3, [count(any), match(any), type(any)]).
takes(redis_server/3, redis, 3, options(redis_redis_server_3_3)).
includes(redis_redis_server_3_3, redis_redis_connect_3_3).
takes(redis_sscan/4, redis, 4, options(redis_redis_sscan_4_4)).
includes(redis_redis_sscan_4_4, redis_redis_scan_3_3).
takes(redis_zscan/4, redis, 4, options(redis_redis_zscan_4_4)).
includes(redis_redis_zscan_4_4, redis_redis_scan_3_3).
takes(xlisten/3, redis_streams, 3, options(redis_streams_xlisten_3_3)).
terms(redis_streams_xlisten_3_3, [count(any), start(any), starts(any)]).
takes(xlisten_group/5, redis_streams, 5, options(redis_streams_xlisten_group_5_5)).
terms(redis_streams_xlisten_group_5_5, [block(any), max_claim(any), max_deliveries(any)]).
takes(load_settings/2, settings, 2, options(settings_load_settings_2_2)).
terms(settings_load_settings_2_2, [undefined(usually([error, load]))]).
takes(load_dtd/3, sgml, 3, options(sgml_load_dtd_3_3)).
terms(sgml_load_dtd_3_3, [dialect(usually([sgml, xml, xmlns]))]).
includes(sgml_load_dtd_3_3, system_open_4_4).
takes(load_html/3, sgml, 3, options(sgml_load_html_3_3)).
includes(sgml_load_html_3_3, sgml_load_structure_3_3).
takes(load_sgml/3, sgml, 3, options(sgml_load_sgml_3_3)).
includes(sgml_load_sgml_3_3, sgml_load_structure_3_3).
takes(load_structure/3, sgml, 3, options(sgml_load_structure_3_3)).
terms(sgml_load_structure_3_3, [case_preserving_attributes(usually([false, true])), case_sensitive_attributes(usually([false, true])), cdata(usually([atom, string])), charpos(any), defaults(usually([false, true])), dialect(usually([html, html4, html5, sgml, xhtml, xhtml5, xml, xmlns])), doctype(any), dtd(any)]).
terms(sgml_load_structure_3_3, [encoding(any), file(any), ignore_doctype(usually([false, true])), keep_prefix(usually([false, true])), line(any), max_memory(any), number(usually([integer, token])), offset(any)]).
terms(sgml_load_structure_3_3, [qualify_attributes(usually([false, true])), shorttag(usually([false, true])), space(usually([default, preserve, remove, sgml, strict])), system_entities(usually([false, true])), xmlns(any)]).
includes(sgml_load_structure_3_3, sgml_sgml_parse_2_2).
takes(load_xml/3, sgml, 3, options(sgml_load_xml_3_3)).
includes(sgml_load_xml_3_3, sgml_load_structure_3_3).
takes(new_sgml_parser/2, sgml, 2, options(sgml_new_sgml_parser_2_2)).
terms(sgml_new_sgml_parser_2_2, [dtd(any)]).
takes(sgml_parse/2, sgml, 2, options(sgml_sgml_parse_2_2)).
terms(sgml_sgml_parse_2_2, [cdata(usually([atom, string])), content_length(any), document(any), max_errors(any), parse(usually([content, declaration, element, file, input])), source(any), syntax_errors(usually([print, quiet, style])), xml_no_ns(usually([error, quiet]))]).
takes(xml_write/2, sgml_write, 2, options(sgml_write_xml_write_2_2)).
includes(sgml_write_xml_write_2_2, sgml_write_xml_write_3_3).
takes(xml_write/3, sgml_write, 3, options(sgml_write_xml_write_3_3)).
terms(sgml_write_xml_write_3_3, [cleanns(usually([false, true])), doctype(any), dtd(any), header(usually([false, true])), indent(any), layout(usually([false, true])), net(usually([false, true])), nsmap(any)]).
terms(sgml_write_xml_write_3_3, [public(any), system(any)]).
takes(tcp_connect/3, socket, 3, options(socket_tcp_connect_3_3)).
terms(socket_tcp_connect_3_3, [bypass_proxy(usually([false, true])), nodelay(usually([false, true]))]).
takes(sse_open/1, sse, 1, options(sse_sse_open_1_1)).
terms(sse_sse_open_1_1, [headers(any), retry(any)]).
takes(ssl_context/3, ssl, 3, options(ssl_ssl_context_3_3)).
terms(ssl_ssl_context_3_3, [alpn_protocol_hook(any), alpn_protocols(any), cacert_file(any), cacerts(any), cert_verify_hook(any), certificate_file(any), certificate_key_pairs(any), cipher_list(any)]).
terms(ssl_ssl_context_3_3, [close_notify(usually([false, true])), close_parent(usually([false, true])), crl(any), ecdh_curve(any), host(any), key_file(any), password(any), peer_cert(usually([false, true]))]).
terms(ssl_ssl_context_3_3, [pem_password_hook(any), port(any), require_crl(usually([false, true])), sni_hook(any)]).
takes(absolute_file_name/3, system, 3, options(system_absolute_file_name_3_3)).
terms(system_absolute_file_name_3_3, [access(usually([append, execute, exist, none, read, write])), expand(usually([false, true])), extensions(any), file_errors(usually([error, fail])), file_type(usually([directory, executable, prolog, qlf, source, txt])), relative_to(any), solutions(usually([all, first])), wasm(usually([false, true]))]).
takes(close/2, system, 2, options(system_close_2_2)).
terms(system_close_2_2, [force(usually([false, true]))]).
takes(create_prolog_flag/3, system, 3, options(system_create_prolog_flag_3_3)).
terms(system_create_prolog_flag_3_3, [access(usually([read_only, read_write])), keep(usually([false, true])), local(usually([false, true])), type(usually([atom, boolean, float, integer, term])), warn_not_accessed(usually([false, true]))]).
takes(load_files/2, system, 2, options(system_load_files_2_2)).
terms(system_load_files_2_2, [autoload(usually([false, true])), check_script(usually([false, true])), derived_from(any), dialect(any), encoding(any), expand(usually([false, true])), format(usually([qlf, source])), if(usually([changed, not_loaded, true]))]).
terms(system_load_files_2_2, [imports(any), modified(any), module(any), must_be_module(usually([false, true])), optimise(usually([false, true])), qcompile(usually([auto, large, never, part])), redefine_module(usually([ask, false, true])), reexport(usually([false, true]))]).
terms(system_load_files_2_2, [sandboxed(usually([false, true])), scope_settings(usually([false, true])), silent(usually([false, true])), stream(any)]).
takes(locale_create/3, system, 3, options(system_locale_create_3_3)).
terms(system_locale_create_3_3, [alias(any), decimal_point(any), grouping(any), thousands_sep(any)]).
takes(message_queue_create/2, system, 2, options(system_message_queue_create_2_2)).
terms(system_message_queue_create_2_2, [alias(any), max_size(any)]).
takes(mutex_create/2, system, 2, options(system_mutex_create_2_2)).
terms(system_mutex_create_2_2, [alias(any)]).
takes(numbervars/4, system, 4, options(system_numbervars_4_4)).
terms(system_numbervars_4_4, [attvar(usually([bind, error, skip])), functor_name(any), singletons(usually([false, true]))]).
takes(open/4, system, 4, options(system_open_4_4)).
terms(system_open_4_4, [alias(any), bom(usually([false, true])), buffer(usually([false, full, line])), close_on_abort(usually([false, true])), close_on_exec(usually([false, true])), create(any), encoding(any), eof_action(usually([eof_code, error, reset]))]).
terms(system_open_4_4, [locale(any), lock(usually([exclusive, none, read, shared, write])), newline(usually([detect, dos, posix])), reposition(usually([false, true])), type(usually([binary, text])), unicode_atoms(usually([accept, error, nfc, reject])), wait(usually([false, true]))]).
takes(open_shared_object/3, system, 3, options(system_open_shared_object_3_3)).
terms(system_open_shared_object_3_3, [deepbind(usually([false, true])), delete(usually([false, true])), global(usually([false, true])), load(usually([false, true])), now(usually([false, true])), resolve(usually([lazy, now])), visibility(usually([global, local]))]).
takes(prolog_listen/3, system, 3, options(system_prolog_listen_3_3)).
terms(system_prolog_listen_3_3, [as(usually([first, last])), name(any)]).
takes(qcompile/2, system, 2, options(system_qcompile_2_2)).
includes(system_qcompile_2_2, system_load_files_2_2).
takes(qsave_program/2, system, 2, options(system_qsave_program_2_2)).
terms(system_qsave_program_2_2, [argument(any), autoload(usually([false, true])), class(usually([development, kernel, runtime])), emulator(any), global(any), goal(any), init_file(any), local(any)]).
terms(system_qsave_program_2_2, [map(any), op(usually([save, standard])), stand_alone(usually([false, true])), toplevel(any), trail(any)]).
takes(read_clause/3, system, 3, options(system_read_clause_3_3)).
terms(system_read_clause_3_3, [comments(any), process_comment(usually([false, true])), subterm_positions(any), syntax_errors(usually([dec10, error, fail, quiet])), term_position(any), unicode_atoms(usually([accept, error, nfc, reject])), variable_names(any)]).
takes(read_term/2, system, 2, options(system_read_term_2_2)).
includes(system_read_term_2_2, system_read_term_3_3).
takes(read_term/3, system, 3, options(system_read_term_3_3)).
terms(system_read_term_3_3, [back_quotes(usually([chars, codes, string, symbol_char])), backquoted_string(usually([false, true])), character_escapes(usually([false, true])), comments(any), cycles(usually([false, true])), dotlists(usually([false, true])), double_quotes(usually([false, true])), module(any)]).
terms(system_read_term_3_3, [quasi_quotations(any), singletons(any), subterm_positions(any), syntax_errors(usually([dec10, error, fail, quiet])), term_position(any), unicode_atoms(usually([accept, error, nfc, reject])), var_prefix(usually([false, true])), variable_names(any)]).
terms(system_read_term_3_3, [variables(any)]).
takes(term_string/3, system, 3, options(system_term_string_3_3)).
includes(system_term_string_3_3, system_read_term_3_3).
includes(system_term_string_3_3, system_write_term_3_3).
takes(thread_create/3, system, 3, options(system_thread_create_3_3)).
terms(system_thread_create_3_3, [affinity(any), alias(any), at_exit(any), c_stack(any), class(any), debug(usually([false, true])), detached(usually([false, true])), inherit_from(any)]).
terms(system_thread_create_3_3, [queue_max_size(any), stack_limit(any)]).
takes(thread_get_message/3, system, 3, options(system_thread_get_message_3_3)).
terms(system_thread_get_message_3_3, [deadline(any), signals(any), timeout(any)]).
takes(thread_send_message/3, system, 3, options(system_thread_send_message_3_3)).
terms(system_thread_send_message_3_3, [deadline(any), signals(any), timeout(any)]).
takes(thread_update/2, system, 2, options(system_thread_update_2_2)).
terms(system_thread_update_2_2, [module(any), notify(usually([broadcast, signal]))]).
takes(thread_wait/2, system, 2, options(system_thread_wait_2_2)).
terms(system_thread_wait_2_2, [db(usually([false, true])), deadline(any), modified(any), module(any), retry_every(any), signals(any), timeout(any), wait_preds(any)]).
takes(wildcard_match/3, system, 3, options(system_wildcard_match_3_3)).
terms(system_wildcard_match_3_3, [case_sensitive(usually([false, true]))]).
takes(write_length/3, system, 3, options(system_write_length_3_3)).
terms(system_write_length_3_3, [max_length(any)]).
includes(system_write_length_3_3, system_write_term_3_3).
takes(write_size/4, system, 4, options(system_write_size_4_4)).
terms(system_write_size_4_4, [max_height(any), max_width(any)]).
includes(system_write_size_4_4, system_write_term_3_3).
takes(write_term/2, system, 2, options(system_write_term_2_2)).
includes(system_write_term_2_2, system_write_term_3_3).
takes(write_term/3, system, 3, options(system_write_term_3_3)).
terms(system_write_term_3_3, [attributes(usually([dots, ignore, portray, write])), back_quotes(usually([chars, codes, string, symbol_char])), backquoted_string(usually([false, true])), blobs(usually([portray])), brace_terms(usually([false, true])), character_escapes(usually([false, true])), character_escapes_unicode(usually([false, true])), cycles(usually([false, true]))]).
terms(system_write_term_3_3, [dotlists(usually([false, true])), float_format(any), fullstop(usually([false, true])), ignore_ops(usually([false, true])), integer_format(any), max_depth(any), max_text(any), module(any)]).
terms(system_write_term_3_3, [nl(usually([false, true])), no_lists(usually([false, true])), numbervars(usually([false, true])), partial(usually([false, true])), pattern_syntax_solo(usually([false, true])), portable(usually([false, true])), portray(usually([false, true])), portray_goal(any)]).
terms(system_write_term_3_3, [portrayed(usually([false, true])), priority(any), quote_non_ascii(usually([false, true])), quoted(usually([false, true])), spacing(usually([next_argument, standard])), truncated(any), variable_names(any)]).
takes(zip_open_stream/3, system, 3, options(system_zip_open_stream_3_3)).
terms(system_zip_open_stream_3_3, [close_parent(usually([false, true]))]).
takes(zipper_open_current/3, system, 3, options(system_zipper_open_current_3_3)).
terms(system_zipper_open_current_3_3, [bom(usually([false, true])), encoding(any), release(usually([false, true])), reposition(usually([false, true])), type(usually([binary, text]))]).
takes(zipper_open_new_file_in_zip/4, system, 4, options(system_zipper_open_new_file_in_zip_4_4)).
terms(system_zipper_open_new_file_in_zip_4_4, [comment(any), extra(any), level(any), method(any), time(any), zip64(usually([false, true]))]).
takes(concurrent/3, thread, 3, options(thread_concurrent_3_3)).
includes(thread_concurrent_3_3, system_thread_create_3_3).
takes(concurrent_and/3, thread, 3, options(thread_concurrent_and_3_3)).
terms(thread_concurrent_and_3_3, [threads(any)]).
takes(concurrent_forall/3, thread, 3, options(thread_concurrent_forall_3_3)).
terms(thread_concurrent_forall_3_3, [threads(any)]).
takes(first_solution/3, thread, 3, options(thread_first_solution_3_3)).
terms(thread_first_solution_3_3, [on_error(usually([continue, stop])), on_fail(usually([continue, stop]))]).
includes(thread_first_solution_3_3, system_thread_create_3_3).
takes(http_add_worker/2, thread_httpd, 2, options(thread_httpd_http_add_worker_2_2)).
terms(thread_httpd_http_add_worker_2_2, [keep_alive_timeout(any), max_idle_time(any), timeout(any)]).
includes(thread_httpd_http_add_worker_2_2, system_thread_create_3_3).
takes(http_server/2, thread_httpd, 2, options(thread_httpd_http_server_2_2)).
terms(thread_httpd_http_server_2_2, [entry_page(any), keep_alive_timeout(any), port(any), silent(usually([false, true])), ssl(any), tcp_socket(any), timeout(any), unix_socket(any)]).
terms(thread_httpd_http_server_2_2, [workers(any)]).
includes(thread_httpd_http_server_2_2, system_thread_create_3_3).
takes(http_spawn/2, thread_httpd, 2, options(thread_httpd_http_spawn_2_2)).
terms(thread_httpd_http_spawn_2_2, [pool(any)]).
includes(thread_httpd_http_spawn_2_2, system_thread_create_3_3).
includes(thread_httpd_http_spawn_2_2, thread_pool_thread_create_in_pool_4_4).
takes(thread_create_in_pool/4, thread_pool, 4, options(thread_pool_thread_create_in_pool_4_4)).
terms(thread_pool_thread_create_in_pool_4_4, [wait(usually([false, true]))]).
includes(thread_pool_thread_create_in_pool_4_4, system_thread_create_3_3).
takes(alarm/4, time, 4, options(time_alarm_4_4)).
terms(time_alarm_4_4, [install(usually([false, true])), remove(usually([false, true]))]).
takes(rdf_load_turtle/3, turtle, 3, options(turtle_rdf_load_turtle_3_3)).
includes(turtle_rdf_load_turtle_3_3, turtle_rdf_read_turtle_3_3).
takes(rdf_process_turtle/3, turtle, 3, options(turtle_rdf_process_turtle_3_3)).
terms(turtle_rdf_process_turtle_3_3, [anon_prefix(any), base_uri(any), base_used(any), db(any), error_count(any), namespaces(any), on_error(usually([error, warning])), prefixes(any)]).
terms(turtle_rdf_process_turtle_3_3, [resources(usually([iri, uri]))]).
takes(rdf_read_turtle/3, turtle, 3, options(turtle_rdf_read_turtle_3_3)).
terms(turtle_rdf_read_turtle_3_3, [anon_prefix(any), base_uri(any), base_used(any), db(any), error_count(any), namespaces(any), on_error(usually([error, warning])), prefixes(any)]).
terms(turtle_rdf_read_turtle_3_3, [resources(usually([iri, uri]))]).
takes(http_open_websocket/3, websocket, 3, options(websocket_http_open_websocket_3_3)).
terms(websocket_http_open_websocket_3_3, [subprotocols(any)]).
includes(websocket_http_open_websocket_3_3, http_open_http_open_3_3).
takes(http_upgrade_to_websocket/3, websocket, 2, options(websocket_http_upgrade_to_websocket_3_2)).
terms(websocket_http_upgrade_to_websocket_3_2, [guarded(usually([false, true])), subprotocols(any)]).
takes(yaml_write/3, yaml, 3, options(yaml_yaml_write_3_3)).
terms(yaml_yaml_write_3_3, [canonical(usually([false, true])), factorize(usually([false, true])), implicit(usually([false, true])), unicode(usually([false, true]))]).
takes(gzopen/4, zlib, 4, options(zlib_gzopen_4_4)).
includes(zlib_gzopen_4_4, system_open_4_4).
includes(zlib_gzopen_4_4, zlib_zopen_3_3).
takes(zopen/3, zlib, 3, options(zlib_zopen_3_3)).
terms(zlib_zopen_3_3, [close_parent(usually([false, true])), format(usually([deflate, gzip])), level(any), multi_part(usually([false, true]))]).
terms(any_option, [a(any), abbreviate_literals(any), absolute_path(any), abstract(any), accept(any), accept_encoding(any), access(any), access_control_request_headers(any)]).
terms(any_option, [action(any), active(any), address(any), affinity(any), aggregate(any), alarm(any), algorithm(any), alias(any)]).
terms(any_option, [align_prefixes(any), all(any), allow(any), allow_empty_class(any), allow_empty_flag_spec(any), alpn_protocol_hook(any), alpn_protocols(any), already_installed(any)]).
terms(any_option, [alt_bsux(any), alt_circumflex(any), alt_verbnames(any), anchored(any), annotate(any), anon(any), anon_prefix(any), answer(any)]).
terms(any_option, [answer_abstract(any), append(any), application(any), argument(any), argv_options(any), arithmetic(any), arity(any), as(any)]).
terms(any_option, [ask(any), askpass(any), assert(any), assoc_type(any), at_exit(any), atomic_constants(any), attribute_declarations(any), attributes(any)]).
terms(any_option, [attvar(any), authenticate(any), authorization(any), auto_callout(any), auto_capture(any), auto_indent_arguments(any), auto_possess(any), autoforward(any)]).
terms(any_option, [autoload(any), ax(any), back_quotes(any), background(any), backlog(any), backquoted_string(any), backup(any), base(any)]).
terms(any_option, [baseBuffer(any), base_uri(any), base_used(any), bindings(any), blank_nodes(any), blobs(any), block(any), blocked(any)]).
terms(any_option, [body(any), bol(any), bom(any), brace_terms(any), branch(any), break_long_flags(any), breakpoints(any), bsr(any)]).
terms(any_option, [bsr2(any), buffer(any), bulk(any), bullet(any), buttons(any), bypass_proxy(any), byte_count(any), c(any)]).
terms(any_option, [c_stack(any), cacert(any), cacert_file(any), cacerts(any), cache(any), cached_gzip(any), canonical(any), canonical_source(any)]).
terms(any_option, [canonize_numbers(any), caption(any), capture(any), capture_type(any), case(any), case_preserving_attributes(any), case_sensitive(any), case_sensitive_attributes(any)]).
terms(any_option, [caseless(any), cdata(any), cert(any), cert_verify_hook(any), certfile(any), certificate_file(any), certificate_key_pairs(any), cflag(any)]).
terms(any_option, [character_escapes(any), character_escapes_unicode(any), character_set(any), charpos(any), chars(any), charset(any), check_script(any), chunk(any)]).
terms(any_option, [cipher_list(any), cipherlist(any), claimed_source(any), class(any), clause_references(any), clauses(any), clean(any), cleanns(any)]).
terms(any_option, [cleanup(any), client(any), close(any), close_notify(any), close_on_abort(any), close_on_exec(any), close_parent(any), cnonce(any)]).
terms(any_option, [color(any), comment(any), comments(any), commit(any), compat(any), compress_logs(any), concurrency(any), concurrent(any)]).
terms(any_option, [condition(any), conflicts(any), connect_timeout(any), connection(any), const(any), content_disposition(any), content_length(any), content_type(any)]).
terms(any_option, [convert(any), convert_typed_literal(any), cookie(any), copy_matched_subject(any), cost(any), count(any), cputime(any), create(any)]).
terms(any_option, [create_global_directory(any), create_local_directory(any), create_unix_domain_socket(any), crl(any), css(any), cumulative(any), current_variable(any), cwd(any)]).
terms(any_option, [cycles(any), data(any), db(any), dd(any), deadline(any), debug(any), decimal_point(any), deepbind(any)]).
terms(any_option, [default(any), default_tag(any), defaults(any), delay(any), delete(any), deny(any), dependencies(any), dependency_for(any)]).
terms(any_option, [depth(any), derived_from(any), destroy(any), det(any), detached(any), dialect(any), dict_kv(any), diff(any)]).
terms(any_option, [dir(any), directive(any), directory(any), directory_levels(any), disable_ssl_methods(any), discontiguous(any), do_publish(any), doc(any)]).
terms(any_option, [doc_root(any), doctype(any), document(any), document_language(any), dollar_endonly(any), domain(any), dotall(any), dotlists(any)]).
terms(any_option, [dotstar_anchor(any), double_quotes(any), download(any), downloads(any), dryrun(any), dtd(any), duplicate(any), duplicated_flags(any)]).
terms(any_option, [dupnames(any), ecdh_curve(any), edit(any), edit_handler(any), element(any), embedded(any), empty(any), empty_atstart(any)]).
terms(any_option, [emulator(any), enabled(any), encoding(any), end(any), endanchored(any), endpoint(any), entry_page(any), env(any)]).
terms(any_option, [environment(any), eof_action(any), eol(any), error(any), error_count(any), evaluate(any), except(any), exception(any)]).
terms(any_option, [exclude(any), exclude_directory(any), exit_main_on_failure(any), expand(any), expect_deps(any), expires_in(any), exports(any), ext(any)]).
terms(any_option, [extended(any), extended_more(any), extensions(any), extra(any), factorize(any), false(any), fastly_client_ip(any), figure(any)]).
terms(any_option, [file(any), file_errors(any), file_type(any), filename(any), files(any), filter(any), final_url(any), first_codepage(any)]).
terms(any_option, [firstline(any), fixme(any), float(any), float_format(any), follow_links(any), font(any), footer(any), for(any)]).
terms(any_option, [forall(any), force(any), foreign(any), fork(any), form_data(any), format(any), format_comments(any), fragment(any)]).
terms(any_option, [frame(any), free_on_close(any), fresh(any), fullstop(any), functor(any), functor_name(any), geq(any), get_prefix(any)]).
terms(any_option, [git(any), git_path(any), git_url(any), global(any), global_directory(any), goal(any), goal_term_depth(any), goals(any)]).
terms(any_option, [graph(any), greedy(any), ground_constants(any), group(any), grouping(any), gspy(any), gtrace(any), guard(any)]).
terms(any_option, [guarded(any), hang(any), hash(any), head(any), header(any), headers(any), heads(any), help(any)]).
terms(any_option, [hidden(any), hide_children(any), hide_extensions(any), host(any), href(any), html_resources(any), http(any), http_version(any)]).
terms(any_option, [https(any), id(any), if(any), if_modified_since(any), ignore_doctype(any), ignore_ops(any), ignore_quotes(any), implicit(any)]).
terms(any_option, [import(any), imports(any), include(any), include_reexported(any), incremental(any), indent(any), indent_arguments(any), index(any)]).
terms(any_option, [index_file(any), index_hook(any), index_threads(any), indexes(any), infer_meta_predicates(any), info(any), inherit_from(any), init_file(any)]).
terms(any_option, [inline(any), inline_bnodes(any), input(any), input_encoding(any), inquiry(any), insecure(any), install(any), install_dependencies(any)]).
terms(any_option, [installed(any), installed_packs(any), integer_format(any), interactive(any), ip(any), isolated(any), item(any), iterations(any)]).
terms(any_option, [jit(any), jit_complete(any), jit_invalid_utf(any), jit_partial_hard(any), jit_partial_soft(any), json_object(any), json_options(any), keep(any)]).
terms(any_option, [keep_alive_timeout(any), keep_logs(any), keep_prefix(any), key(any), key_file(any), key_password(any), key_value_position(any), keyfile(any)]).
terms(any_option, [l(any), label(any), lang(any), last_codepage(any), layout(any), left_margin(any), leq(any), level(any)]).
terms(any_option, [limit(any), line(any), line_number_margin(any), line_numbers(any), line_width(any), linepos(any), link(any), link_source(any)]).
terms(any_option, [links(any), list(any), listen(any), literal(any), load(any), load_file(any), local(any), local_directory(any)]).
terms(any_option, [locale(any), location(any), lock(any), log_nested_transactions(any), login_url(any), long(any), longflags(any), loopback(any)]).
terms(any_option, [maintenance_interval(any), man_server(any), manifest(any), map(any), map_extension(any), margin(any), margin_bottom(any), margin_left(any)]).
terms(any_option, [margin_right(any), margin_top(any), markup(any), match(any), match_arity(any), match_invalid_utf(any), match_unset_backref(any), matches(any)]).
terms(any_option, [max(any), max_answers(any), max_claim(any), max_deliveries(any), max_depth(any), max_errors(any), max_height(any), max_idle_time(any)]).
terms(any_option, [max_length(any), max_lines(any), max_memory(any), max_open_journals(any), max_redirect(any), max_size(any), max_text(any), max_width(any)]).
terms(any_option, [maxlen(any), md5(any), media(any), members(any), message_level(any), meta(any), meta_data(any), metatypedef(any)]).
terms(any_option, [method(any), methods(any), mime(any), mime_type(any), min_count(any), min_help_width(any), min_protocol_version(any), min_size(any)]).
terms(any_option, [min_tag_length(any), missing(any), modified(any), module(any), module_class(any), modules(any), multi_hash(any), multi_part(any)]).
terms(any_option, [multifile(any), multiline(any), must_be_module(any), name(any), namespaces(any), navtree(any), nc(any), neq(any)]).
terms(any_option, [net(any), never_backslash_c(any), never_ucp(any), never_utf(any), newline(any), newline2(any), nl(any), no_auto_capture(any)]).
terms(any_option, [no_lists(any), no_manual(any), no_role(any), node(any), nodelay(any), nonce(any), normalize(any), not_found(any)]).
terms(any_option, [notify(any), now(any), ns(any), nsmap(any), null(any), number(any), numbervars(any), obfuscate(any)]).
terms(any_option, [offset(any), on_edge(any), on_error(any), on_fail(any), on_filename(any), on_timeout(any), on_trace(any), only_known_prefixes(any)]).
terms(any_option, [op(any), opaque(any), operators(any), opt(any), optimise(any), option(any), optional(any), options_after_arguments(any)]).
terms(any_option, [or(any), order(any), order_by(any), ordered(any), out(any), outdated(any), outdir(any), output(any)]).
terms(any_option, [output_functor(any), pack(any), pack_dir(any), pack_directory(any), pack_version(any), package(any), package_directory(any), pad(any)]).
terms(any_option, [padding(any), padding_left(any), padding_right(any), page(any), page_count(any), parse(any), partial(any), partial_hard(any)]).
terms(any_option, [partial_soft(any), passwd(any), passwd_file(any), password(any), path(any), path_alias(any), path_info(any), pattern_syntax_solo(any)]).
terms(any_option, [peer(any), peer_cert(any), pem_password_hook(any), pending_connections(any), per_page(any), pid(any), pidfile(any), pl(any)]).
terms(any_option, [plan(any), pool(any), port(any), portable(any), portray(any), portray_goal(any), portrayed(any), ports(any)]).
terms(any_option, [post(any), pre(any), predicate_option_mode(any), predicate_option_type(any), prefer(any), prefixes(any), preload(any), priority(any)]).
terms(any_option, [private(any), process(any), process_comment(any), process_include(any), protocol(any), provides(any), proxy(any), proxy_authorization(any)]).
terms(any_option, [public(any), public_only(any), publish(any), pwd(any), pwfile(any), pwp_module(any), qcompile(any), qop(any)]).
terms(any_option, [qualify(any), qualify_attributes(any), quasi_quotations(any), query_string(any), query_timeout(any), queue(any), queue_max_size(any), quiet(any)]).
terms(any_option, [quorum(any), quote_non_ascii(any), quoted(any), r(any), range(any), rating(any), raw_encoding(any), raw_headers(any)]).
terms(any_option, [rdf(any), rdf_load(any), readme(any), realm(any), rebuild(any), reconnect(any), recursive(any), redefine_module(any)]).
terms(any_option, [redirect(any), reexport(any), reexport_header(any), referer(any), refs(any), register(any), register_called(any), register_namespaces(any)]).
terms(any_option, [relative(any), relative_to(any), release(any), remote(any), remove(any), remove_prefix(any), renew(any), repeating(any)]).
terms(any_option, [replace(any), reply_header(any), reposition(any), request_header(any), request_uri(any), require_crl(any), requires(any), reset(any)]).
terms(any_option, [resolve(any), resource_directory(any), resources(any), response(any), resultFormat(any), retract(any), retry(any), retry_every(any)]).
terms(any_option, [return_to(any), reuseaddr(any), revisions(any), right_margin(any), role(any), roots(any), row(any), run(any)]).
terms(any_option, [run_server_on_thread(any), safe(any), salt(any), sample_rate(any), sandboxed(any), scheme(any), scope(any), scope_settings(any)]).
terms(any_option, [search(any), search_in(any), search_match(any), search_options(any), sec_websocket_key(any), sec_websocket_version(any), secref_style(any), section_level(any)]).
terms(any_option, [segment_pattern(any), sentinel_password(any), sentinel_user(any), sentinels(any), separator(any), serialize_unknown(any), server(any), server_thread(any)]).
terms(any_option, [session(any), set(any), setup(any), shlib(any), shortflags(any), shorttag(any), show(any), show_files(any)]).
terms(any_option, [show_graph(any), show_info(any), show_source(any), show_stay(any), show_virtual(any), showing(any), sighup(any), sign(any)]).
terms(any_option, [signals(any), silent(any), single_line_bnodes(any), singletons(any), size(any), size_limit(any), skin(any), snapshot(any)]).
terms(any_option, [sni_hook(any), solutions(any), sort(any), sorted(any), source(any), source_link(any), source_location(any), source_root(any)]).
terms(any_option, [space(any), spacing(any), spawn(any), spy(any), src_list(any), src_predicates(any), src_text(any), src_url(any)]).
terms(any_option, [ssl(any), ssl_instance(any), ssl_method(any), stack(any), stack_limit(any), stale(any), stand_alone(any), start(any)]).
terms(any_option, [start_optimize(any), starts(any), static_gzip(any), status(any), status_code(any), stderr(any), stdin(any), stdout(any)]).
terms(any_option, [step(any), sto(any), stop_nodebug_threads(any), stopgap_threshold(any), stream(any), strip(any), style(any), stylesheets(any)]).
terms(any_option, [subgoal_abstract(any), subgoal_positions(any), subject(any), subject_white_lines(any), subnet_mask(any), subprotocols(any), substring_threshold(any), subterm_positions(any)]).
terms(any_option, [summaries(any), summary(any), suppress_empty_meta(any), symbolic(any), sync(any), synopsis(any), syntax_errors(any), syslog(any)]).
terms(any_option, [system(any), system_entities(any), t(any), tab(any), tab_distance(any), tab_width(any), table(any), tables(any)]).
terms(any_option, [tag(any), tag_length(any), tags(any), tail(any), tcp_socket(any), template(any), term_position(any), test(any)]).
terms(any_option, [texinputs(any), text_align(any), thousands_sep(any), thread(any), threads(any), throws(any), time(any), time_limit(any)]).
terms(any_option, [timeout(any), title(any), tls(any), to(any), todo(any), token(any), top(any), toplevel(any)]).
terms(any_option, [tr(any), trace(any), trace_condition(any), trace_reference(any), trail(any), transfer_encoding(any), triples(any), true(any)]).
terms(any_option, [truncated(any), trust_root(any), try_manual(any), type(any), ucp(any), undefined(any), ungreedy(any), unicode(any)]).
terms(any_option, [unicode_atoms(any), unique(any), unix_domain_socket(any), unix_socket(any), unknown_option(any), unload_file(any), unsafe(any), update(any)]).
terms(any_option, [upgrade(any), uri(any), url(any), use_offset_limit(any), user(any), user_agent(any), user_prefixes(any), username(any)]).
terms(any_option, [utf(any), utf_check(any), value(any), value_string_as(any), var(any), var_prefix(any), variable_names(any), variables(any)]).
terms(any_option, [verbose(any), version(any), version_out(any), versions(any), view(any), virtual(any), visibility(any), visited(any)]).
terms(any_option, [vocab(any), volatile(any), w(any), wait(any), wait_preds(any), walk_meta_predicates(any), warn_not_accessed(any), wasm(any)]).
terms(any_option, [width(any), window(any), workers(any), write_connection_values(any), write_options(any), write_output_to_file(any), write_xml_base(any), www_authenticate(any)]).
terms(any_option, [x_forwarded_for(any), x_forwarded_host(any), x_real_ip(any), xml_attributes(any), xml_no_ns(any), xmlns(any), xrds_types(any), zero_to_one(any)]).
terms(any_option, [zip(any), zip64(any)]).
terms(any_flag, [abi_version(any), access_level(any), address_bits(any), agc_close_streams(any), agc_margin(any), allow_dot_in_atom(any), allow_variable_name_as_functor(any), android(any)]).
terms(any_flag, [android_api(any), answer_write_options(any), apple(any), apple_universal_binary(any), apply_macros_scope(any), arch(any), asan(any), atom_normalize_hook(any)]).
terms(any_flag, [autoload(any), back_quotes(any), backtrace(any), backtrace_depth(any), backtrace_goal_depth(any), backtrace_show_lines(any), bounded(any), break_level(any)]).
terms(any_flag, [build_type(any), bundle(any), c_cc(any), c_cflags(any), c_cxx(any), c_ldflags(any), c_libdir(any), c_libplso(any)]).
terms(any_flag, [c_libs(any), char_conversion(any), character_escapes(any), character_escapes_unicode(any), chr_toplevel_show_store(any), clpb_monotonic(any), clpb_residuals(any), clpfd_monotonic(any)]).
terms(any_flag, [clpfd_propagation(any), cmake_build_type(any), colon_sets_calling_context(any), color_term(any), compile_meta_arguments(any), compiled_at(any), conda(any), cpu_count(any)]).
terms(any_flag, [dde(any), debug(any), debug_on_error(any), debug_on_interrupt(any), debug_term_position(any), debugger_show_context(any), debugger_write_options(any), default_mimetype(any)]).
terms(any_flag, [determinism_error(any), dialect(any), dir_sep(any), double_quotes(any), editor(any), emacs_inferior_process(any), emscripten(any), emulated_dialect(any)]).
terms(any_flag, [encoding(any), engines(any), epilog(any), error_ambiguous_stream_pair(any), executable(any), executable_format(any), exit_status(any), file_name_case_handling(any)]).
terms(any_flag, [file_name_variables(any), file_search_cache_time(any), fileerrors(any), float_max(any), float_max_integer(any), float_min(any), float_overflow(any), float_rounding(any)]).
terms(any_flag, [float_undefined(any), float_underflow(any), float_zero_div(any), gc(any), gc_thread(any), generate_debug_info(any), gmp_version(any), halt_grace_time(any)]).
terms(any_flag, [heartbeat(any), help_pager(any), history(any), home(any), html_dialect(any), hyperlink_term(any), integer_rounding_function(any), iso(any)]).
terms(any_flag, [large_files(any), last_call_optimisation(any), libswipl(any), linux(any), malloc(any), max_answers_for_subgoal(any), max_answers_for_subgoal_action(any), max_arity(any)]).
terms(any_flag, [max_char_code(any), max_integer(any), max_integer_size(any), max_procedure_arity(any), max_rational_size(any), max_rational_size_action(any), max_table_answer_size(any), max_table_answer_size_action(any)]).
terms(any_flag, [max_table_subgoal_size(any), max_table_subgoal_size_action(any), max_tagged_integer(any), message_context(any), message_language(any), min_integer(any), min_tagged_integer(any), mitigate_spectre(any)]).
terms(any_flag, [msys2(any), occurs_check(any), on_error(any), on_warning(any), open_shared_object(any), optimise(any), optimise_apply(any), optimise_clpfd(any)]).
terms(any_flag, [optimise_debug(any), optimise_unify(any), packs(any), path_max(any), path_sep(any), pid(any), pipe(any), pldoc_collecting(any)]).
terms(any_flag, [portable_vmi(any), posix_shell(any), prefer_rationals(any), print_write_options(any), profile_ports(any), profile_sample_rate(any), prolog_debug(any), prompt_alternatives_on(any)]).
terms(any_flag, [protect_static_code(any), qcompile(any), quasi_quotations(any), query_debug_settings(any), rational_syntax(any), rationals(any), rdf_default_graph(any), rdf_triple_format(any)]).
terms(any_flag, [report_error(any), res_keep_foreign(any), resource_database(any), runtime(any), sandboxed_load(any), save_history(any), saved_program(any), saved_program_class(any)]).
terms(any_flag, [shared_home(any), shared_object_extension(any), shared_object_search_path(any), shared_table_space(any), shift_check(any), signals(any), source(any), source_search_working_directory(any)]).
terms(any_flag, [stack_limit(any), stream_type_check(any), system_thread_id(any), table_incremental(any), table_monotonic(any), table_shared(any), table_space(any), table_subsumptive(any)]).
terms(any_flag, [threads(any), timezone(any), tmp_dir(any), toplevel_extra_white_line(any), toplevel_goal(any), toplevel_list_wfs_residual_program(any), toplevel_mode(any), toplevel_name_variables(any)]).
terms(any_flag, [toplevel_print_anon(any), toplevel_print_factorized(any), toplevel_prompt(any), toplevel_residue_vars(any), toplevel_var_size(any), trace_gc(any), traditional(any), tty_control(any)]).
terms(any_flag, [unicode_atoms(any), unicode_syntax_version(any), unix(any), unknown(any), unknown_option(any), unload_foreign_libraries(any), url_encoding(any), user_flags(any)]).
terms(any_flag, [var_prefix(any), var_tag(any), verbose(any), verbose_autoload(any), verbose_file_search(any), verbose_load(any), version(any), version_data(any)]).
terms(any_flag, [version_git(any), vmi_builtin(any), warn_autoload(any), warn_override_implicit_import(any), warning_action(any), wasm_heartbeat(any), win_file_access_check(any), windows(any)]).
terms(any_flag, [wine_version(any), write_attributes(any), xdg(any), xpce(any), xref(any), xsb_max_file_size(any)]).
