"""What native builds of Trealla have beyond npm's, which lacks threads, sockets, the foreign
interface and most of POSIX, and follows an earlier release.
"""

# Whatever needs no import there.
BUILTINS = """
    alias/2 argv/1 await/0 call_task/1 call_task/2 call_task/3 call_task/4 call_task/5 call_task/6
    call_task/7 call_task/8 call_with_error_context/2 cfor/3 copy_term_with_attributes/2
    domain_error/2 end_wait/0 findnsols/4 gensym/2 instantiation_error/0 is_bigint/1 is_thread/1
    load_text/2 message_queue_create/1 message_queue_create/2 message_queue_destroy/1
    message_queue_property/2 mutex_unlock_all/0 nb_setarg/3 option/2 option/3 pclose/1 permutation/2
    phrase/4 phrase/5 pid/1 pl_msg_recv/2 pl_msg_send/2 pl_thread_pin_cpu/2 pl_thread_set_priority/2
    popen/4 posix_chmod/2 posix_file_mode/2 posix_file_times/4 posix_file_type/2 posix_fork/1
    posix_getpid/1 posix_getppid/1 posix_link/2 posix_readlink/2 posix_realpath/2 posix_rmdir/1
    posix_set_file_times/3 posix_symlink/2 posix_unlink/1 process_create/3 process_kill/1
    process_kill/2 process_wait/2 process_wait/3 raw_argv/1 representation_error/1 reset/3
    reset_gensym/1 resource_error/1 shell/1 shell/2 shift/1 sleep/1 string_concat/3 term_variables/3
    thread/3 thread_cancel/1 thread_create/2 thread_create/3 thread_detach/1 thread_exit/1
    thread_get_message/1 thread_get_message/2 thread_get_message/3 thread_join/1 thread_join/2
    thread_peek_message/1 thread_peek_message/2 thread_property/1 thread_property/2 thread_self/1
    thread_send_message/1 thread_send_message/2 thread_signal/2 thread_sleep/1 thread_yield/0
    type_error/2 wait/0 write_csv_file/3 writeln/2
"""
# What the libraries of both export only there.
EXPORTS = {
    "arithmetic": "number_to_rational/2",
    "atts": "del_attr/2 get_attr/3 put_attr/3",
    "clpz": "clpz_t/2",
    "random": "random_integer/3",
    "si": "not_si/1 term_si/1 when_si/2",
}
OPERATORS = [(1200, "xfx", "?-")]
FUNCTIONS = ["rand/0"]
