# Makes the simulated station when the package is built. R/station.R documents it.
simulated_station <- local({
  set.seed(1961, "Mersenne-Twister", "Inversion")
  date <- seq(as.Date("1961-01-01"), as.Date("2020-12-31"), by = "day")
  count <- length(date)
  years <- (seq_len(count) - 1) / 365.25
  winter <- cospi(2 * (years - 0.05))
  echo <- function(x, memory) as.vector(stats::filter(x, memory, "recursive"))

  weather <- echo(stats::rnorm(count, sd = 2.3), 0.75)
  mean <- 10 - 8 * winter + years / 30 + weather
  half_range <- 4.5 - winter + stats::rnorm(count, sd = 0.6)

  # A transformed-linear MA(2) of Frechet noise, whose ranks become amounts of rain.
  noise <- log(expm1(pmin(stats::rexp(count + 2)^-0.5, 700)))
  storms <- stats::filter(noise, c(1, 0.5, 0.2), sides = 1)[-(1:2)]
  share <- pmin(1, (1 - rank(storms) / (count + 1)) / 0.45)
  rain <- (4.5 + winter) * (share^-0.1 - 1) / 0.1

  runoff <- rain * (0.6 + 0.3 * winter)
  flow <- 0.2 * echo(runoff, 0.8) + 0.03 * echo(runoff, 0.985)

  data.frame(
    date, tmax = round(mean + half_range, 1), tmin = round(mean - half_range, 1),
    rain = round(rain, 1), flow = round(flow, 2)
  )
})
