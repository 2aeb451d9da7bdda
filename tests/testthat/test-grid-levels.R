# The level that each series meets, and a map whose values say where they lie.
levels_for <- function(xs, above) levels_of(list(name = "above", value = above), as_many(xs, FALSE))
place_code <- function(x, y) 1000 * x + y
coded_raster <- function(west = 10, east = 14, south = 40, north = 43, size = 1,
                         crs = "EPSG:4326") {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  map <- terra::rast(terra::ext(west, east, south, north), resolution = size, crs = crs)
  centres <- terra::xyFromCell(map, seq_len(terra::ncell(map)))
  terra::setValues(map, place_code(centres[, 1] %% 360, centres[, 2]))
}
as_stars <- function(raster) {
  path <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(raster, path, datatype = "FLT8S")
  stars_of(path)
}
in_order <- c(outer(10:13 + 0.5, 42:40 + 0.5, place_code))

test_that("a grid of levels is matched by place, whatever its class, order or extent", {
  map <- coded_raster()
  upside_down <- stars::st_as_stars(
    list(level = outer(9:15 + 0.5, 39:44 + 0.5, place_code)),
    dimensions = stars::st_dimensions(lon = 9:15 + 0.5, lat = 39:44 + 0.5, cell_midpoints = TRUE)
  )
  maps <- list(
    map, coded_raster(5, 20, 35, 50), terra::shift(map, 1e-5), coded_raster(-350, -340),
    as_stars(map), aperm(as_stars(map), 2:1), upside_down, aperm(upside_down, 2:1)
  )
  cube <- c(map, map)
  for (above in maps) {
    expect_identical(levels_for(cube, above), in_order)
    expect_identical(levels_for(as_stars(cube), above), in_order)
    expect_identical(levels_for(aperm(as_stars(cube), 3:1), above), c(t(matrix(in_order, 4))))
    expect_identical(levels_for(as_stars(cube)[, 2:3, 3], above), in_order[10:11])
  }
  expect_identical(levels_for(cube, as_stars(c(2 * map, map))[, , , 2]), in_order)
  kelvin <- as_stars(map)
  kelvin[[1]] <- units::set_units(kelvin[[1]], "K")
  expect_identical(units::deparse_unit(levels_for(cube, kelvin)), "K")
})

test_that("levels that lie elsewhere are refused, with advice that works", {
  map <- coded_raster()
  cube <- c(map, map)
  strays <- list(terra::t(map), terra::shift(map, 100), terra::shift(map, 0.5), coded_raster(11))
  for (above in strays) {
    expect_refusal(levels_for(cube, above), "does not lie as `xs` does")
    expect_refusal(levels_for(as_stars(cube), above), "does not lie as `xs` does")
  }
  expect_refusal(levels_for(cube, as_stars(cube)), "does not lie")
  expect_refusal(levels_for(cube, coded_raster(crs = "EPSG:3857")), "other coordinates")
  coarse <- coded_raster(4, 20, 34, 50, 2)
  for (above in list(coarse, terra::project(coarse, "EPSG:3857"))) {
    told <- expect_refusal(levels_for(cube, above), "regrid")
    regridded <- follow(told, "terra::", above = above, xs = cube)
    expect_near(levels_for(cube, regridded), in_order, 500)
    told <- expect_refusal(levels_for(as_stars(cube), as_stars(above)), "regrid")
    regridded <- follow(told, "stars::", above = as_stars(above), xs = as_stars(cube))
    expect_near(levels_for(as_stars(cube), regridded), in_order, 1500)
  }
  for (above in list(cube, c(a = as_stars(map), b = as_stars(map)))) {
    told <- expect_refusal(levels_for(cube, above), "2 layers")
    expect_identical(levels_for(cube, follow(told, "above[", above = above)), in_order)
  }
})

test_that("a matrix of levels must have the grid's shape, and a raster takes none", {
  map <- coded_raster()
  cube <- c(map, map)
  wide <- terra::as.matrix(map, wide = TRUE)
  told <- expect_refusal(levels_for(cube, wide), "is a matrix")
  expect_identical(levels_for(cube, follow(told, "terra::", above = wide, xs = cube)), in_order)
  expect_identical(levels_for(cube, terra::values(map)), in_order)
  told <- expect_refusal(levels_for(as_stars(cube), wide), "is 3 by 4, but `xs` has 4 by 3")
  expect_identical(levels_for(as_stars(cube), follow(told, "t(", above = wide)), in_order)
  expect_identical(levels_for(as_stars(cube), array(wide, c(y = 3, x = 4))), in_order)
  array <- terra::as.array(cube)
  told <- expect_refusal(levels_for(array, map), "is a raster")
  expect_identical(levels_for(array, follow(told, "terra::", above = map)), c(array[, , 1]))
  expect_refusal(levels_for(array, matrix(1, 2, 6)), "a level for each cell")
  dimnames(array) <- list(letters[1:3], LETTERS[1:4], NULL)
  expect_identical(levels_for(array, t(array[3:1, , 1])), c(array[, , 1]))
})

test_that("stations and curvilinear cells are matched too", {
  skip_if_not_installed("stars")
  points <- sf::st_sfc(lapply(1:3, function(k) sf::st_point(c(k, -k))))
  at <- function(values, ...) {
    stars::st_as_stars(list(v = values), dimensions = stars::st_dimensions(...))
  }
  xs <- at(matrix(0, 3, 2), site = points, time = as.Date("2000-01-01") + 0:1)
  expect_equal(levels_for(xs, at(array(c(3, 1, 2)), site = points[c(3, 1, 2)])), 1:3)
  expect_refusal(levels_for(xs, at(array(1:3), site = points + 1)), "does not lie")
  bent <- function(values, shift = 0) {
    corners <- list(x = outer(1:3, 1:2 / 10, `+`) + shift, y = outer(1:3 / 10, 1:2, `+`))
    stars::st_as_stars(stars::st_as_stars(values), curvilinear = corners)
  }
  xs <- bent(array(0, c(x = 3, y = 2, time = 2)))
  expect_identical(levels_for(xs, bent(array(1:6, c(x = 3, y = 2)))), as.double(1:6))
  expect_refusal(levels_for(xs, bent(array(1:6, c(x = 3, y = 2)), 1)), "does not lie")
})

test_that("named levels go to the columns of those names", {
  xs <- cbind(a = 1:100, b = 101:200, c = 201:300)
  expect_identical(levels_for(xs, c(c = 3, z = 9, a = 1, b = 2)), c(1, 2, 3))
  expect_identical(levels_for(xs, sapply(data.frame(xs)[3:1], quantile, 1)), c(100, 200, 300))
  expect_equal(levels_for(xs, data.frame(site = c("b", "c", "a"), level = c(2, 3, 1))), 1:3)
  expect_identical(levels_for(xs, quantile(xs, 1)), rep(300, 3))
  expect_identical(levels_for(unname(xs), c(c = 3, a = 1, b = 2)), c(3, 1, 2))
  expect_refusal(levels_for(xs, c(a = 1)), "none for b, c")
  expect_refusal(levels_for(xs, c(a = 1, a = 2, b = 2, c = 3)), "no single one for a")
  told <- expect_refusal(levels_for(xs, c(a = 1, B = 2, c = 3)), "none for b")
  expect_equal(levels_for(xs, follow(told, "unname", above = c(a = 1, B = 2, c = 3))), 1:3)
})
