withr::local_options(tlets.progress = FALSE, .local_envir = teardown_env())
