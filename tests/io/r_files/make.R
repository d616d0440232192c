# Writes the files beside it, for test_rdata.py: Rscript make.R
# Each holds data after all the kinds of code that a saved fit has before its own data.
shared <- new.env(parent = baseenv())
shared$self <- shared
delayedAssign("promised", stop("never run"), eval.env = baseenv(), assign.env = shared)
inner <- function(x, ...) {
  twice <- function(y) if (y > 1) y * 2 else for (i in 1:3) y <- y + i
  switch(class(x), numeric = twice(x), stop("never run"))
}
environment(inner) <- shared
pointer <- methods:::.newExternalptr()
setClass("Thing", representation(size = "numeric"))
code <- list(
  compiler::cmpfun(inner), inner, shared, asNamespace("stats"), as.environment("package:stats"),
  pointer, pointer, sum, `if`, quote(f(a, b = 2)), y ~ x, expression(1 + a), new("Thing", size = 1),
  as.raw(1:3), 1i, globalenv(), emptyenv(), (function(...) environment())(1, 2)
)
parent.env(code[[18]]) <- emptyenv()
latin <- iconv("\u00deorskur", "UTF-8", "latin1")
data <- list(
  real = c(a = 1.5, b = NA, c = -Inf), whole = c(3L, NA), logical = c(TRUE, NA, FALSE),
  run = 1991:1994, sorted = sort(c(3, 1, 2)), deferred = as.character(2001:2002),
  texts = c(latin, "\u00deorskur", NA), factor = factor(c("AR", "ID"), c("ID", "AR", "US")),
  matrix = matrix(1:6, 2, dimnames = list(2000:2001, c("x", "y", "z"))), nothing = NULL
)
object <- list(code = code, data = data)
saveRDS(object, "gzip.rds")
saveRDS(object, "version2.rds", version = 2, compress = "bzip2")
other <- 1
save(other, object, file = "xz.RData", compress = "xz")
connection <- gzfile("little_endian.rds", "wb")
invisible(serialize(object, connection, xdr = FALSE))
close(connection)
