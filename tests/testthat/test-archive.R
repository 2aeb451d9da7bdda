# The archive of Java's classes, in real R processes with a cache folder of their own.

diagnostic_commands <- "com.sun.management:type=DiagnosticCommand"

# Fits in a new process. It gives all that was printed, and whether the archive was used.
session <- function(cache, ..., setup = NULL) {
  skip_on_cran()
  skip_on_os("windows")
  script <- withr::local_tempfile(lines = deparse(bquote({
    .(setup)
    nll <- tlets::fit_tlets(abs(diff(log(EuStockMarkets[, 1]))))$nll
    # Java marks the classes that an archive gave. The process's maps would not tell, as Java 25
    # leaves an archive mapped that it has refused.
    server <- rJava::J("java.lang.management.ManagementFactory")$getPlatformMBeanServer()
    commands <- rJava::.jnew("javax/management/ObjectName", .(diagnostic_commands))
    listed <- rJava::.jarray(c("show-loaders", "show-classes"))
    classes <- rJava::.jcall(
      server, "Ljava/lang/Object;", "invoke", commands, "vmMetaspace",
      rJava::.jarray(list(listed), "java/lang/Object"), rJava::.jarray("[Ljava.lang.String;")
    )
    classes <- rJava::.jstrVal(classes)
    stopifnot(grepl("org.tlets.", classes, fixed = TRUE))
    cat(sprintf("%.6f", nll), grepl("[0-9]: *s +org[.]tlets[.]", classes), fill = TRUE)
  })))
  withr::local_envvar(R_USER_CACHE_DIR = cache, ...)
  rscript <- file.path(R.home("bin"), "Rscript")
  system2(rscript, script, stdout = TRUE, stderr = TRUE, timeout = 120)
}

printed <- function(used) paste(sprintf("%.6f", fit_tlets(dax)$nll), used)
archives <- function(cache) list.files(cache, "[.]jsa$", recursive = TRUE, full.names = TRUE)

test_that("one session leaves an archive, the next uses it, and a damaged one does no harm", {
  cache <- withr::local_tempdir()
  expect_identical(session(cache), printed(FALSE))
  wait_until(function() length(archives(cache)) == 1)
  path <- archives(cache)
  expect_identical(session(cache), printed(TRUE))
  expect_identical(session(cache, setup = quote(options(tlets.cache = FALSE))), printed(FALSE))

  whole <- readBin(path, "raw", file.size(path))
  middle <- length(whole) %/% 2 + 1:5000
  for (bytes in list(replace(whole, middle, rev(whole[middle])), whole[1:1e6])) {
    unlink(path, force = TRUE)
    writeBin(bytes, path)
    expect_identical(session(cache), printed(FALSE))
  }
  # The one that was cut short is made again.
  wait_until(function() identical(file.size(archives(cache)) > 1e6, TRUE))
  expect_identical(session(cache), printed(TRUE))
})

test_that("another Java ignores the archive", {
  start_java()
  own <- normalizePath(java_property("java.home"))
  homes <- setdiff(normalizePath(dirname(Sys.glob("/usr/lib/jvm/*/release"))), own)
  skip_if(length(homes) == 0 || !startsWith(own, "/usr/lib/jvm"), "there is no other JDK")
  cache <- withr::local_tempdir()
  session(cache)
  wait_until(function() length(archives(cache)) == 1)
  first <- archives(cache)
  server <- file.path(homes[1], "lib", "server")
  other <- session(cache, JAVA_HOME = homes[1], R_JAVA_LD_LIBRARY_PATH = server)
  expect_identical(grep("^WARNING|^$", other, value = TRUE, invert = TRUE), printed(FALSE))
  wait_until(function() length(archives(cache)) == 1 && archives(cache) != first)
})

test_that("nothing is written where that is refused, or cannot be done", {
  cache <- withr::local_tempdir()
  expect_identical(session(cache, setup = quote(options(tlets.cache = "no"))), printed(FALSE))
  expect_identical(session(file.path(cache, "a:b")), printed(FALSE))
  expect_identical(session(cache, `_R_CHECK_PACKAGE_NAME_` = "tlets"), printed(FALSE))
  expect_length(list.files(cache, recursive = TRUE, include.dirs = TRUE), 0)
  file <- withr::local_tempfile(lines = "not a folder")
  expect_identical(session(file), printed(FALSE))
  expect_identical(readLines(file), "not a folder")
})

test_that("the folder is R's own for a package's cache", {
  for (roots in list(c(NA, NA), c(NA, "/b"), c("/a", "/b"))) {
    withr::local_envvar(R_USER_CACHE_DIR = roots[1], XDG_CACHE_HOME = roots[2])
    expect_identical(path.expand(cache_folder()), path.expand(tools::R_user_dir("tlets", "cache")))
  }
})

test_that("only the newest other archive stays, and no file of the user's goes", {
  skip_on_os("windows")
  folder <- withr::local_tempdir()
  days <- c(
    "aaaaaaaa-00000001-0.jsa" = 1, "bbbbbbbb-00000000-0.jsa" = 2, "cccccccc-00000000-0.jsa" = 3,
    "cccccccc-00000000.tried" = 9, "dddddddd-00000000.part" = 9, "notes.jsa" = 99
  )
  paths <- file.path(folder, names(days))
  file.create(paths)
  Sys.setFileTime(paths, Sys.time() - days * 86400)
  make_archive(file.path(folder, "aaaaaaaa-00000000"), jar_path(), tempfile("no-java"))
  expect_setequal(
    list.files(folder), c("aaaaaaaa-00000000.tried", "bbbbbbbb-00000000-0.jsa", "notes.jsa")
  )
})

test_that("a user's collector, heap, compiler and archive settings get none of ours", {
  ours <- function(...) {
    own <- c(...)
    withr::local_options(java.parameters = own)
    withr::local_envvar(JAVA_TOOL_OPTIONS = NA, `_JAVA_OPTIONS` = NA)
    paste(setdiff(java_parameters(), own), collapse = " ")
  }
  expect_match(ours("-Down=1"), "UseSerialGC.*-Xms.*Tier4")
  expect_false(grepl("GC|New", ours("-XX:+UseG1GC")))
  expect_false(grepl("-Xm|NewSize", ours("-Xmx64m")))
  expect_false(grepl("Tier", ours("-XX:TieredStopAtLevel=1")))
  expect_null(archive_parameters("-Xshare:off"))
})
