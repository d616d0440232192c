# The input files of three real stocks in the repository of the R package `stockassessment`, at the
# commit in the config's `download_url`: each stock's folder there, and each file's SHA-256.

nscod:
  title: North Sea cod
  path: testmore/nscod
  files:
    cn.dat: "67a669cadfa656c331dc4ed006aabfbe9da3d768eb58a12cf6763a033254448b"
    cw.dat: "c274d0151df2cd1e5f54626b177166cadc9f01f730a8d687bcbe960f160af60b"
    mo.dat: "c431079f3de1ca114c8a4aeaa5aa1cabd516b7aff5dc618569bf394df78639b0"
    nm.dat: "91d81557feb1dc1cd30b2887e74bb75d4498e5d475007337746109749d598768"
    pf.dat: "2edeab155eb1b56b6ce7300bcce8d82f034522d55b15d67c4a9f114648a688f2"
    pm.dat: "4639117336753d870549168e12b67e91487fdc3484f56f6b8041246defd1c01f"
    survey.dat: "d121e219a7eefc565f719af915469b962beb97732fd403243a9d29beac2ffb79"
    sw.dat: "579a6d0dc12e03a038c834f171164db1dd43756d89bfeac71099b31aa9b05947"

nsher:
  title: North Sea herring
  path: testmore/nsher
  files:
    cn.dat: "83dc1599d4ac69cd0de08a1b2a2dc085f033b2d0c450005af444d7694ecd98b5"
    cw.dat: "fe00e3d1230bef912bdc0b45bfdcaa070f63fccd604a870e833dc20bfb729b7f"
    mo.dat: "8f4a13ce7b5c84b777e47b1b3d6366c6e305913944880b9c215571e413ad3e09"
    nm.dat: "d0f2f3becde2005be59b09f8c68de6fdab1cc81403a21b7172076f1ab784223b"
    pf.dat: "c4ca3e9867bcaef37afc11a649c2da19603334ce0c57ac9cf60cee8b89696085"
    pm.dat: "7d40548bb065095b2244398c5b93f101422e2ea52e01db0e6f2627a79e91963a"
    survey.dat: "fed1b7bb50a87a2c94ab95999c3950343058e84f08577524493236bd3780e625"
    sw.dat: "04a1106fbfd7e60b1644ce62cb9c02923b3f57eb657b6826ca0296c61286c1d9"

neamackerel:
  title: North-east Atlantic mackerel
  path: testmore/mack
  files:
    cn.dat: "ba455bb9923f3b69bc033f959aa5d3c4e7ee6fee634d146a3f039be4b82a4959"
    cw.dat: "49aa0abeed4146b1fd9ce8ff7eb44a600af98f4042e7cc85e7fd3d0bfb0d9ed5"
    mo.dat: "ac7a1e44450b311f58f299b4212784827eeeddd407adf62295a8d37f23a7c231"
    nm.dat: "9f1193dad09e606ed82567c83d182e752605de848ef424824f25dd4b1fc3f858"
    pf.dat: "edacb6fde0b1201f52493756984c777cadc18732949b3b3f654e5b21eec1ad67"
    pm.dat: "f63e3f1bc7c21feb3649aabc90d8216a7b4d123bd901a4759a33ed92fecab0eb"
    survey.dat: "4cf8ab530c6df607d91576721b166af82ef9e740fd2ec0b4a0bdcd7798cf7481"
    sw.dat: "f958dda651a212f757c073fe47d5ae27ba83b85be6fe200dca4d2c8c1d1a3785"
