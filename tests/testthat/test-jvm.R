# The traps between R and Java, each in a real R process of its own.

nll <- fit_tlets(dax)$nll

test_that("Java starts on first use, so an earlier fork works and a later one is refused", {
  skip_on_os("windows")
  result <- in_child(function(x) {
    library(tlets)
    forked <- function() {
      parallel::mclapply(1:2, mc.cores = 2, function(i) {
        tryCatch(fit_tlets(x)$nll, tlets_error_fork = conditionMessage)
      })[[2]]
    }
    list(
      loaded = isNamespaceLoaded("rJava"), before = forked(), own = fit_tlets(x)$nll,
      after = forked()
    )
  }, dax)
  expect_false(result$loaded)
  expect_identical(c(result$before, result$own), c(nll, nll))
  expect_match(result$after, "future::multisession")
})

test_that("a fork is refused when another package started Java", {
  skip_on_os("windows")
  message <- in_child(function(x) {
    rJava::.jinit()
    work <- function(i) tryCatch(tlets::fit_tlets(x), tlets_error_fork = conditionMessage)
    parallel::mclapply(1:2, work, mc.cores = 2)[[1]]
  }, dax)
  expect_match(message, "future::multisession")
})

test_that("it works in a JVM that another package started", {
  result <- in_child(function(x) {
    rJava::.jinit(parameters = "-Xmx300m")
    list(tlets::fit_tlets(x)$nll, tlets::tlets_sitrep()$heap_mb)
  }, dax)
  expect_identical(result[[1]], nll)
  expect_near(result[[2]], 300, 30)
})

test_that("the user's Java options are kept, and a heap is added only if they set none", {
  report <- function(parameters) {
    options(java.parameters = parameters)
    heap <- tlets::tlets_sitrep()$heap_mb
    list(heap, tlets:::java_property("own"), getOption("java.parameters"))
  }
  plain <- in_child(report, "-Down=yes")
  expect_near(plain[[1]], 2048, 250)
  expect_identical(plain[2:3], list("yes", "-Down=yes"))
  expect_near(in_child(report, c("-Xmx700m", "-Down=yes"))[[1]], 700, 80)
})

test_that("rJava's own small heap is nobody's choice, but the same size from the user is", {
  heap <- function(parameters) {
    options(java.parameters = parameters)
    loadNamespace("rJava")
    tlets::tlets_sitrep()$heap_mb
  }
  expect_near(in_child(heap, NULL), 2048, 250)
  expect_near(in_child(heap, "-Xmx512M"), 512, 60)
})

test_that("Java starts with no flag of ours but a heap, and writes nothing to the user's home", {
  flags <- function(x, by_rjava = NULL) {
    if (!is.null(by_rjava)) rJava::.jinit(parameters = by_rjava)
    nll <- tlets::fit_tlets(x)$nll
    type <- "Ljava/lang/management/RuntimeMXBean;"
    bean <- rJava::.jcall("java/lang/management/ManagementFactory", type, "getRuntimeMXBean")
    given <- rJava::.jcall(bean, "Ljava/util/List;", "getInputArguments")
    list(nll, rJava::.jcall(given, "S", "toString"))
  }
  home <- withr::local_tempdir()
  plain <- in_child(flags, dax, env = c(R_USER_CACHE_DIR = home, XDG_CACHE_HOME = home))
  expect_identical(plain[[2]], in_child(flags, dax, "-Xmx2048m")[[2]])
  expect_length(list.files(home, all.files = TRUE, recursive = TRUE, include.dirs = TRUE), 0)
  for (option in c("-XX:+AggressiveHeap", "-XX:+UseParallelGC", "-Xms3g")) {
    expect_identical(in_child(flags, dax, env = c(JAVA_TOOL_OPTIONS = option))[[1]], nll)
  }
})

test_that("running out of heap says how to raise it, and leaves the engine usable", {
  result <- in_child(function(x) {
    options(java.parameters = "-Xmx48m")
    attempt <- function(code) tryCatch(code, tlets_error_memory = conditionMessage)
    list(
      entering = attempt(tlets::fit_tlets(runif(1e7))),
      working = attempt(tlets::fit_tlets(runif(3e5), quantile = 0.1, max_lag = 100)),
      making = attempt(tlets::rtlets(2e7)), after = tlets::fit_tlets(x)$nll
    )
  }, dax)
  expect_match(unlist(result[1:3]), "java.parameters = \"-Xmx", all = TRUE)
  expect_identical(result$after, nll)
})

test_that("a heap too full for rJava to name its error gets the same advice", {
  result <- in_child(function(x) {
    options(java.parameters = "-Xmx48m")
    tlets::fit_tlets(x)
    held <- list()
    for (size in 2^c(16, 12, 8, 4, 0)) {
      repeat {
        block <- tryCatch(rJava::.jarray(double(size)), error = function(e) NULL)
        if (is.null(block)) break
        held <- c(held, block)
      }
    }
    message <- tryCatch(tlets::fit_tlets(x), tlets_error_memory = conditionMessage)
    held <- NULL
    gc()
    list(message = message, after = tlets::fit_tlets(x)$nll)
  }, dax)
  expect_match(result$message, "java.parameters = \"-Xmx")
  expect_identical(result$after, nll)
})

test_that("a job is closed even if the heap is full at first", {
  real <- bridge
  closed <- logical()
  local_internal("bridge", function(returns, method, ...) {
    if (method != "close") {
      return(real(returns, method, ...))
    }
    closed <<- c(closed, length(closed) == 2 && real(returns, method, ...))
    if (!any(closed)) stop("java.lang.OutOfMemoryError: Java heap space")
  })
  engine("screen", list(x = as.double(dax)))
  expect_identical(closed, c(FALSE, FALSE, TRUE))
})

test_that("a saved fit works in a new R process, and prints without Java", {
  path <- withr::local_tempfile()
  fit <- fit_tlets(dax, max_lag = 4)
  saveRDS(fit, path)
  result <- in_child(function(path) {
    library(tlets)
    fit <- readRDS(path)
    text <- capture.output(summary(fit))
    java <- isNamespaceLoaded("rJava")
    set.seed(1)
    list(text, java, boot_tlets(fit, 10))
  }, path)
  expect_match(result[[1]][1], "ARMA\\(1,1\\)")
  expect_false(result[[2]])
  expect_identical(result[[3]], withr::with_seed(1, boot_tlets(fit, 10)))
})

test_that("a comma-decimal locale changes no number", {
  skip_on_cran()
  skip_if(!nzchar(Sys.which("localedef")), "localedef is needed to make a German locale")
  folder <- withr::local_tempdir()
  status <- system2("localedef", c("-i de_DE -f UTF-8", file.path(folder, "de_DE.UTF-8")))
  skip_if(status != 0, "the German locale could not be made")
  result <- in_child(function(x) {
    options(OutDec = ",")
    suppressWarnings(Sys.setlocale("LC_NUMERIC", "de_DE.UTF-8"))
    time <- format(as.Date("2001-01-01") + seq_along(x))
    fit <- tlets::fit_tlets(x, time = time, window = FALSE)
    list(
      fit$nll, tryCatch(tlets::fit_margins(x[1:200]), tlets_error = conditionMessage),
      tlets:::java_property("user.language"), Sys.localeconv()[["decimal_point"]],
      capture.output(fit)
    )
  }, dax, env = c(LOCPATH = folder, LC_ALL = "de_DE.UTF-8"))
  expect_identical(result[c(1, 3, 4)], list(nll, "de", ","))
  expect_match(result[[2]], "threshold \\(0\\.0[0-9]+, the 0\\.975 quantile")
  expect_match(result[[5]], "1,859 values", all = FALSE)
})

test_that("every other installed JDK from 17 on gives the same fit", {
  homes <- dirname(dirname(dirname(Sys.glob("/usr/lib/jvm/*/lib/server/libjvm.so"))))
  homes <- setdiff(normalizePath(homes), normalizePath(java_property("java.home")))
  versions <- vapply(homes, function(home) {
    line <- grep("^JAVA_VERSION=", readLines(file.path(home, "release")), value = TRUE)
    as.double(sub("\\D*(\\d+).*", "\\1", line))
  }, 0)
  skip_if(!any(versions >= 17), "no other JDK is installed")
  conda <- dir.exists(file.path(R.home(), "..", "..", "conda-meta"))
  skip_if(conda, "conda's rJava is linked to conda's own JDK")
  for (home in homes[versions >= 17]) {
    result <- in_child(
      function(x) list(tlets::fit_tlets(x)$nll, tlets::tlets_sitrep()$java_home), dax,
      env = c(JAVA_HOME = home, R_JAVA_LD_LIBRARY_PATH = file.path(home, "lib", "server"))
    )
    expect_equal(result, list(nll, home), tolerance = 1e-12)
  }
})

test_that("Ctrl-C stops long work, and leaves R usable and no thread running", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("callr")
  session <- callr::r_session$new()
  withr::defer(session$close())
  calls <- alist(
    tlets::debias(fit, 1e5), tlets::boot_tlets(fit, 1e5), tlets::select_many(rep(list(x), 1e5))
  )
  for (call in calls) {
    flag <- withr::local_tempfile()
    session$call(function(x, call, flag) {
      fit <- tlets::fit_tlets(x, debias = FALSE)
      file.create(flag)
      ending <- tryCatch(eval(call), interrupt = function(e) "interrupted")
      list(ending, tlets:::engine("status")$otherThreads, tlets::fit_tlets(x)$nll)
    }, list(dax, call, flag))
    wait_until(function() file.exists(flag))
    Sys.sleep(0.7)
    session$interrupt()
    wait_until(function() session$poll_process(0) == "ready", 30)
    expect_identical(session$read()$result, list("interrupted", 0, nll))
  }
})

test_that("long work shows progress from R, unless that is turned off", {
  skip_if_not_installed("cli")
  shown <- function(wanted) {
    in_child(function(x, wanted) {
      options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
      options(tlets.progress = wanted)
      capture.output(invisible(tlets::boot_tlets(tlets::fit_tlets(x), 2000)))
    }, dax, wanted)
  }
  expect_match(shown(TRUE), "[1-9][0-9]*/1000", all = FALSE)
  expect_length(shown(FALSE), 0)
})

test_that("an old Java is refused, with what to install", {
  expect_refusal(check_java_version("1.8"), "using Java 1.8.*Java 17 or newer.*openjdk-17", "java")
  expect_refusal(check_java_version("11"), "using Java 11", "java")
  expect_silent(check_java_version("25"))
})

test_that("at most two threads run under R CMD check", {
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = "TRUE")
  threads <- function(wanted) withr::with_options(list(tlets.threads = wanted), thread_arguments())
  expect_identical(threads(8), list(threads = 2L))
  expect_lte(threads(NULL)$mostThreads, 2)
})

test_that("the report names R, Java, the heap, the threads and the engine", {
  expect_output(report <- tlets_sitrep(), "R:.*Java:.*Engine version:.*Heap limit.*Threads:")
  expect_identical(report$engine, report$tlets)
})

test_that("a limit on virtual memory never ends R", {
  skip_on_cran()
  skip_if_not(file.exists("/proc/self/limits"))
  run <- function(limit) {
    code <- "cat(tryCatch(length(tlets::rtlets(1e5)), tlets_error_memory = function(e) -1))"
    rscript <- file.path(R.home("bin"), "Rscript")
    command <- paste("ulimit -v", limit, "&&", shQuote(rscript), "-e", shQuote(code))
    system2("sh", c("-c", shQuote(command)), stdout = TRUE)
  }
  expect_identical(c(run("4000000"), run("1200000")), c("100000", "-1"))
})

test_that("an engine from before an upgrade does not answer", {
  said <- in_child(function() {
    tlets::softplus(1)
    unloadNamespace("tlets")
    same <- tlets::softplus(0)
    unloadNamespace("tlets")
    rJava::.jcall("java/lang/System", "S", "setProperty", "tlets.engine", "0.0.1 1")
    list(same, tryCatch(tlets::softplus(1), tlets_error = conditionMessage))
  })
  expect_equal(said[[1]], log(2))
  expect_match(said[[2]], "Restart R")
})
