# Published runs of SAM. Each lies in `assessments/<name>` of the folder `external_data`.
# `repository` and `commit` are on GitHub. `input`, `config`, `file`, `weights` and `fix` are as for
# `fishkalman fit sam`. `nll` is the published negative log-likelihood, and the fit never reads it.
# `files` gives the path in the repository and the SHA-256 of each file, if all that the fit needs
# is published as it stands. Our entries are model-transcribed from those repositories.

blue-whiting-2025:
  title: Blue whiting, 1981-2025
  standing: working group's run
  repository: ices-eg/wg_WGWIDE
  commit: d228f37026afd659efa95698bce68f41103d868a
  config: model.cfg
  nll: '309.573538'
  files:
    cn.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/cn.dat, 6e5d824abe73ed7f38bf5762030db00868ed107309bced3ef0db766a82546ba9]
    cw.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/cw.dat, 500a830d35f83f3c2af80fe11323417de93262b231bebc0aefd2fab1593cb297]
    lf.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/lf.dat, aeb5bc6cc2f006abcfe848c2f468e2cb0f453150faaa97931e801c30c663c772]
    lw.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/lw.dat, 4f496c75d6faccc72357d2890f55b19ee1cd8f18b4d458568fa038ba44087ae3]
    mo.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/mo.dat, 59daffd467d1895c61bd8933a82c21a47756512304748d25578438ea197fed19]
    nm.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/nm.dat, 82f9713266769e5526b1dda58caa404f05ece7d9bd3ce7215101f945b44b9093]
    pf.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/pf.dat, d83fa378fcecd53ea12415092e9c4e7d2c7df1f4f90aeb0a7e4949d9dca583d4]
    pm.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/pm.dat, 73fd37ab45c425d947f4c7860dd306180a10a5ba98b06ece15cf0e97353a5454]
    survey.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/survey.dat, f696118829cb0f756a9b1eb663135e96d3d9fb902553acfe37e05f0ab5d68d02]
    sw.dat: [Blue whiting/whb-2025/bw_2025_preliminary_catch/data/sw.dat, b6b5e2ac823857258d0808d1e80b11528c0528838bb8ddfcc3d88bea63053998]
    model.cfg: [Blue whiting/whb-2025/bw_2025_preliminary_catch/conf/model.cfg, 86f2e78bee160c59e39107e72d180e9dbf167d5759920e0b8a58c1a30452413b]

bluefin-east-2014:
  title: Eastern Atlantic bluefin tuna, 1950-2013
  standing: test of the R package
  repository: fishfollower/SAM
  commit: c6cfd035c7de59f7b3421dde31901efbca4cb0e8
  config: reference/official/model.cfg
  file:
    survey: index.txt
  nll: '1365.464'

ccgom-yellowtail:
  title: Cape Cod-Gulf of Maine yellowtail flounder, 1985-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    CCGOMYT_cn.dat: [state-space/CCGOMyt/CCGOMYT_cn.dat, 74bd5f100a063c23728b73c3a13f71b0f2fd0b7e4cf2e44194f783542bb70748]
    CCGOMYT_cw.dat: [state-space/CCGOMyt/CCGOMYT_cw.dat, 97c01e3073e874bb65766720fe691cd95c8bfac6c87d3995b731844a487a827d]
    CCGOMYT_lf.dat: [state-space/CCGOMyt/CCGOMYT_lf.dat, 0b4183db7bd34e36e4baf2c198499c0dcaa65cbf3520c2e8970b66158c983a5b]
    CCGOMYT_lw.dat: [state-space/CCGOMyt/CCGOMYT_lw.dat, 97c01e3073e874bb65766720fe691cd95c8bfac6c87d3995b731844a487a827d]
    CCGOMYT_mo.dat: [state-space/CCGOMyt/CCGOMYT_mo.dat, 66c188939523d1a533dae2eb05b6ed43b54a2f3c6aa8f40dab645195b9d81481]
    CCGOMYT_nm.dat: [state-space/CCGOMyt/CCGOMYT_nm.dat, 3e45d68e29906c3fa56be30a6d9992308851a2df759482483503a47269ec6206]
    CCGOMYT_pf.dat: [state-space/CCGOMyt/CCGOMYT_pf.dat, 358d6303a23f64ed3900615cde6a14c3ce7a5a2c0b8589e86274b26a2626a973]
    CCGOMYT_pm.dat: [state-space/CCGOMyt/CCGOMYT_pm.dat, fb5cd9c999a8782cc8a776749a2e0dbcbb5206aa1f9632537c5625db11feebb2]
    CCGOMYT_survey.dat: [state-space/CCGOMyt/CCGOMYT_survey.dat, e95e9437ba2c5833bec17833e0d4463805efbcbda9e4b420b2fe44dd8b4b338b]
    CCGOMYT_sw.dat: [state-space/CCGOMyt/CCGOMYT_sw.dat, 24a68c29d7748d48465abade40433df464dcb1d8b3f84770731e89669ace013d]
    model.cfg: [state-space/CCGOMyt/SAM/model.cfg, 1f5709117862dabd99fda2b1d69124a648b789bcb170ed2ad77617670e99e33d]
    reference/official/published_tab1.csv: [state-space/CCGOMyt/SAM/tab1.csv, d385b8632d8e7b2fd2bba4848fdbe98d49084ab7e1c7110bdd22f3a9790989fc]

coastal-cod-2021:
  title: Norwegian coastal cod, 1994-2020
  standing: run in a research paper
  repository: OlavNikolaiBreivik/cjfasPaperMonhsRho2022
  commit: 643cb57c1754caaa5f4be07829d82ddda1798d07
  config: conf.cfg
  files:
    cn.dat: [data/coastalCod/cn.dat, 389ddd4dc5c40f693fb2fe84f7c734aa54adab610b47aa7d1c4a445909bdcd30]
    cw.dat: [data/coastalCod/cw.dat, 34d6d2c9427c5039894c4b00745c7fbb0c8ec3a1a2952ed0c3c60ee24fdc4ad7]
    lf.dat: [data/coastalCod/lf.dat, 67407c711cd4ad3a1a89897a9099930a260b8af3f48e319ecb5c1375893c7d0d]
    lw.dat: [data/coastalCod/lw.dat, 09c2a044e7faa78a427c0804306e68bf84800d9a5dada82dd811cd171d3f22be]
    mo.dat: [data/coastalCod/mo.dat, 38078477116f2e01c4b84068d8b20dd45da031d7d6ad143d5b1c4bba7cd99841]
    nm.dat: [data/coastalCod/nm.dat, 64298eee8c53850c4eb0457bb76e0ad9ae3b93d8e4422d459a0a3cec7eacd131]
    pf.dat: [data/coastalCod/pf.dat, 5439046e9067f669d335a59584ce09e9e45b7332c453316cc8f9fa521d631c91]
    pm.dat: [data/coastalCod/pm.dat, 44f5b354169e685cd9db736fffc5f3fa69bb45899a2c0edbd8150ae165f202e3]
    survey.dat: [data/coastalCod/survey.dat, 0c4f15b00d506e5a5bef148fbd959cc72726801773489197c835056923e2b61c]
    sw.dat: [data/coastalCod/sw.dat, c8f9b47c082086f871b51be1be19d2304ea17b6b77dfcf8a486812942d35aad0]
    conf.cfg: [data/coastalCod/conf.cfg, 29668c6973a717a9b4d1944eea3ce72f94059e7b17dc3986cd4b923ca0d2a052]

gb-winter-flounder:
  title: Georges Bank winter flounder, 1982-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    GBWINTER_cn.dat: [state-space/GBwinter/GBWINTER_cn.dat, 6919fd11d977a0b529870b9c27b66b68ca1a681d508b92d02c343b596469d29b]
    GBWINTER_cw.dat: [state-space/GBwinter/GBWINTER_cw.dat, 45625f83cf188a28c2d25ba8246e533751e50f7cef0a90d19f5466cae09e49c9]
    GBWINTER_lf.dat: [state-space/GBwinter/GBWINTER_lf.dat, f4aa8cc19afcba3530acf3c0474043e210aee6dfeee448a66d2a058d36f67b09]
    GBWINTER_lw.dat: [state-space/GBwinter/GBWINTER_lw.dat, 45625f83cf188a28c2d25ba8246e533751e50f7cef0a90d19f5466cae09e49c9]
    GBWINTER_mo.dat: [state-space/GBwinter/GBWINTER_mo.dat, 0731a8843addd2de9be77eca70279c0ad5208dbe645af32c845188783558040a]
    GBWINTER_nm.dat: [state-space/GBwinter/GBWINTER_nm.dat, 9e150441051fe0d7fbfb0928be18808a968395f249bb8a12d9113969b972b615]
    GBWINTER_pf.dat: [state-space/GBwinter/GBWINTER_pf.dat, 7b5f701f2ab84650e96b9fc264446eb02bf19a5d60bc6318646d948643f91313]
    GBWINTER_pm.dat: [state-space/GBwinter/GBWINTER_pm.dat, 1bcf376249c392c23a7c1383ec27a32524e48c86b0b192f387331fad87a1ee4b]
    GBWINTER_survey.dat: [state-space/GBwinter/GBWINTER_survey.dat, 434b81ec3abbfc52eefc604c24570ef081237a73095e0f834386c18deb87b31d]
    GBWINTER_sw.dat: [state-space/GBwinter/GBWINTER_sw.dat, 5686b5a9c1adb40b96f7b49a32368e52c069f89ee6bff30165d3047f82bf0fa0]
    model.cfg: [state-space/GBwinter/SAM/model.cfg, 2dfa76e95aa28a8c0fcf52ffe6661702dbc7341fef06b3dcc4d20c08bb53ff30]
    reference/official/published_tab1.csv: [state-space/GBwinter/SAM/tab1.csv, c26ea65674881a3deb7be8458dc118da5222c1401abaa28e8781ec10219ca5f3]

gom-cod:
  title: Gulf of Maine cod, 1982-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    GOMCOD_cn.dat: [state-space/GOMcod/GOMCOD_cn.dat, 9286d5a66e748d8b910a74e4915b4f6ae1f1856c6d87d047fe12862002cc0adb]
    GOMCOD_cw.dat: [state-space/GOMcod/GOMCOD_cw.dat, 733c542cf0a4ce4ea32c13f63bb3cfd20cf8e96fa8b8429732b61938d0450a91]
    GOMCOD_lf.dat: [state-space/GOMcod/GOMCOD_lf.dat, cca490269b62541de8e5c8c1afdbd2ad062304c1f6b1f69c7d063363e66c7cbb]
    GOMCOD_lw.dat: [state-space/GOMcod/GOMCOD_lw.dat, 733c542cf0a4ce4ea32c13f63bb3cfd20cf8e96fa8b8429732b61938d0450a91]
    GOMCOD_mo.dat: [state-space/GOMcod/GOMCOD_mo.dat, 8ae88b7dc24b6bb3eff4583f9f1c9558badf82f9c6e60bdc6432b9db9360af0f]
    GOMCOD_nm.dat: [state-space/GOMcod/GOMCOD_nm.dat, 0b31a293136c5aed6693d496ef84942504df17661887392416ac7ccffb136ca2]
    GOMCOD_pf.dat: [state-space/GOMcod/GOMCOD_pf.dat, 0a021d521c4622c2fec2c5f3d47ead2288377e8906cba7b8a87dc947c3671a03]
    GOMCOD_pm.dat: [state-space/GOMcod/GOMCOD_pm.dat, 361708f4db6737c158e4e1e2ccb97f0cbe1367378995ec63b10c64ea13dc2dd7]
    GOMCOD_survey.dat: [state-space/GOMcod/GOMCOD_survey.dat, 0c4aa4b4ef2d1e0dca1833505d6b77ec3afd5c8106a0a557253aded4dcba39df]
    GOMCOD_sw.dat: [state-space/GOMcod/GOMCOD_sw.dat, deda1781865cd54d0a3d378e00c868fde1ab103f844c4a9cb30907728ef44bf4]
    model.cfg: [state-space/GOMcod/SAM/model.cfg, ed374cd0e06924677691edcfc6ca34077e5b9b5ccbd5835f9335bc7dab081b46]
    reference/official/published_tab1.csv: [state-space/GOMcod/SAM/tab1.csv, fe3aeea6bcbba525de77de03cb0986ba1b4fb1baf2b3d6691041e1bb380b9d35]

ice-herring:
  title: Icelandic summer-spawning herring, 1987-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    cn.dat: [state-space/ICEherring/ices_data/cn.dat, d8c9d68b868b1c664f07ac5adddfc93b6a6fd1d766ec8287ce6a9131641f1cc3]
    cw.dat: [state-space/ICEherring/ices_data/cw.dat, 4fb4faea95b55f59bd74b87344c05cd0cae8e45894028c65bb8db7804c493d77]
    lf.dat: [state-space/ICEherring/ices_data/lf.dat, 77ec0faf665b8901c084a19db8a53ddc4763808299e72b02304106956d0468dd]
    lw.dat: [state-space/ICEherring/ices_data/lw.dat, 4fb4faea95b55f59bd74b87344c05cd0cae8e45894028c65bb8db7804c493d77]
    mo.dat: [state-space/ICEherring/ices_data/mo.dat, 54b2f8856796b54ce062c4eff0244e1673e213b5d4aca59d6319474d78e9721c]
    nm.dat: [state-space/ICEherring/ices_data/nm.dat, c064c67ce7519785e104b70af65fc4c23a2467bd5fe848cd04f8e03724a1f8d0]
    pf.dat: [state-space/ICEherring/ices_data/pf.dat, 52a6cbeb977ab2006e5121655e2373e6c25dd94599d9b8d20901bee1e59bb5ea]
    pm.dat: [state-space/ICEherring/ices_data/pm.dat, b826ca38654e890a6abebd56d10b80955194c3bd2205dd9988ec4dac349973aa]
    survey.dat: [state-space/ICEherring/ices_data/survey.dat, 3aa81b01d5c4c6deb304ed71d39427f6175214697aeaed5e79d65251bd081c16]
    sw.dat: [state-space/ICEherring/ices_data/sw.dat, af3dc29b14aa53e2fb2d45befdc9329d9c8015336be5fe46883c1d5dc7ed4dc0]
    model.cfg: [state-space/ICEherring/SAM/model.cfg, 58d084a3428eead4c1f2285c11274facecfb369fe755aa2210c72befff1e17da]
    reference/official/published_tab1.csv: [state-space/ICEherring/SAM/tab1.csv, 7477e78692a2691d68431b9af5facb38e3c0b08b8d2feae9bd864a282115525c]

irish-plaice-2017:
  title: Irish Sea plaice, 1981-2016
  standing: working group's run, repackaged
  repository: shfischer/FLfse
  commit: 64cec8ee86c9309a5b4e84ff1790d0ed594bc7ee
  config: reference/official/model.cfg

nea-cod-2020:
  title: North-east Arctic cod, 1946-2020
  standing: run in a research paper
  repository: OlavNikolaiBreivik/cjfasPaperMonhsRho2022
  commit: 643cb57c1754caaa5f4be07829d82ddda1798d07
  config: conf.cfg
  nll: '1262.966481'
  files:
    cn.dat: [data/NEACod/cn.dat, c6b14c3e9acba2dd83163d5ec9787e4e6be0028bc9994122571c44de106a663f]
    cw.dat: [data/NEACod/cw.dat, d6920e2357163caa461a230700d5b1b1d01ee014a7796762e33e8c5f1cc29313]
    lf.dat: [data/NEACod/lf.dat, 2f9a6070f6e673323f4b01eab1008f0ab64a13bbd7534c80ff21b4141a257bfb]
    lw.dat: [data/NEACod/lw.dat, 4f399dec864e26c68f2292bddcc78e078d6e7714f40a98536e481fd9c81aa3db]
    mo.dat: [data/NEACod/mo.dat, 15fa19badb416be16c3e352566c480f960a237b65855ab072b953233cc4d96b4]
    nm.dat: [data/NEACod/nm.dat, 5309f711c5fa230a3f269303904738a4bf627315753cfb62bfe232b7e8f2210f]
    pf.dat: [data/NEACod/pf.dat, 00631b6dbba570695c8ef264d489e3e096560020cc3f0f1f4191c97a16b8344e]
    pm.dat: [data/NEACod/pm.dat, 635613837da635366850b7d619cbfaa2dadd3f6987bf94b21475e7da174bd488]
    survey.dat: [data/NEACod/survey.dat, fe2c6003d4bee39e97b8978e487b4cf18e7870de695b148dcda35a87422efcd4]
    sw.dat: [data/NEACod/sw.dat, 5ecc8bd9140b6d254b856a9218af52b0acfd718462c2e2cbd8f5a1c2fe4d0465]
    conf.cfg: [data/NEACod/conf.cfg, 755529e13a8c8567f2738baf64bbabf9ebc9a34f9f1f769ccf4d2500a9ed035e]

nea-mackerel-tags:
  title: North-east Atlantic mackerel, 1980-2016
  standing: test of the R package
  repository: fishfollower/SAM
  commit: c6cfd035c7de59f7b3421dde31901efbca4cb0e8
  input: saved_fit.RData
  nll: '2636.928343'

nea-saithe-2020:
  title: North-east Arctic saithe, 1960-2020
  standing: saved fit, of unknown use
  repository: fishfollower/babySAMNEASaithe
  commit: 066bd55077fed495dafa72071477e559f3c19214
  input: saved_fit.RData
  nll: '560.406074'

ns-plaice-2022:
  title: North Sea plaice, 1957-2020
  standing: benchmark run
  repository: ices-eg/wk_WKNSCS-2022
  commit: 8283f099303926186e4c4738e0f3d7809f8d718a
  input: saved_fit.RData
  nll: '518.763738'

ns-saithe-2018:
  title: North Sea saithe, 1967-2017
  standing: rerun of a working group's
  repository: dgoto2/mse4bias
  commit: b1c126d5ce7808c434f83d8a75ed828b2d5ce382
  config: model.cfg
  files:
    cn.dat: [data/cn.dat, 33c79ec36cbf3df53e6e2b4c29ca1cc44047117e4e4a50b44df7dc9ccedd5a66]
    cw.dat: [data/cw.dat, f147973ec40d51195a9c7999f872ec95cedcccee2323ce695f8162a6c6fce0d0]
    lf.dat: [data/lf.dat, a5c0d942183e038e7a21259d032f2b7a4891d3bdd38d3db533a7cbab91465990]
    lw.dat: [data/lw.dat, 7ae9047182634360b40856fe2ebe0d896940a2ddd186659c7475ecc0795ff7f2]
    mo.dat: [data/mo.dat, 2e604a3699608814a7eb751046611a60c19664ec9d7e03fbc8507aba1b9b9541]
    nm.dat: [data/nm.dat, 441fb4630738d8d4cbdd8cde83df55b4f23cb69e08df2d46c0eff7d7cab49cbe]
    pf.dat: [data/pf.dat, 38051d4fa49626a009ed057c72a04de9f6f49de6b61badc97ec08b310e3fa64f]
    pm.dat: [data/pm.dat, 38051d4fa49626a009ed057c72a04de9f6f49de6b61badc97ec08b310e3fa64f]
    survey.dat: [data/survey.dat, 11dc0876a8be9669dcac96e600a38230da10c3a287097bfb08684f8df4707f62]
    sw.dat: [data/sw.dat, 7c72589dd324f48af7fe35e0c3cb19af077bb16c72d3e873e2d98bdbfcfa0086]
    model.cfg: [conf/model.cfg, f2254e8db64e78925366e4d7362200727e2ccf0d88d0140c1e4a3f1b3fb0cbd2]

ns-whiting-2018:
  title: North Sea whiting, 1978-2018
  standing: working group's run, repackaged
  repository: shfischer/FLfse
  commit: 64cec8ee86c9309a5b4e84ff1790d0ed594bc7ee
  config: reference/official/model.cfg

nscod-2017:
  title: North Sea cod, 1963-2017
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    cn.dat: [state-space/NScod/cn.dat, 1f1524d56cf2891c263e9d9e76c6199c2ea37bc8517d6cd0047f87866f421957]
    cw.dat: [state-space/NScod/cw.dat, 48172af20791f36dc47b038d8b2e453a5224dcddb03322eda95b63e5d7a2ce67]
    lf.dat: [state-space/NScod/lf.dat, 291dc9e3888d9df03aed67742f2a4380b9ec8da042e45eb4fce1689ff95140ef]
    lw.dat: [state-space/NScod/lw.dat, 2094c4498059f8af8e82c2b89f00e3d9887e42574fed3e3a00295d0dbf366898]
    mo.dat: [state-space/NScod/mo.dat, 9f1731667c64a35a532455c2ce4b190f25a2fc3448440e074fa675dd491a81b7]
    nm.dat: [state-space/NScod/nm.dat, 619f9fac774f14b35b5199bd2fdb462495f7749389ad1589963f7c242f7eae6d]
    pf.dat: [state-space/NScod/pf.dat, ee4eca8d0976ce71e371b0dcf371c5b3e39c7b052b6b064d3641679861f9b7fb]
    pm.dat: [state-space/NScod/pm.dat, 1c0415879fbd5bcb29dffc58cfd993152a5cf194fef21f1ed2bb15957fe9653e]
    survey.dat: [state-space/NScod/survey.dat, 7009619447f4c40da8309b3531baf83bb08c25ed91969c843615a9d3cd7724dc]
    sw.dat: [state-space/NScod/sw.dat, 57746729c1169fc532b6bc2c99dcdd4535d4571ab6ace4d355d745fbb8a70e8e]
    model.cfg: [state-space/NScod/SAM/model.cfg, 53ac38c1166770e50bbb0cff5c6695df576175f7b98d02452c0ca62b679d8fd1]
    reference/official/published_tab1.csv: [state-space/NScod/SAM/tab1.csv, d5621fe0b01d1f0bbc701764467bbd09cc2cf86ba3c1eb3d94bcffd50b4c51c9]

nscod-2021:
  title: North Sea cod, 1963-2021
  standing: working group's run
  repository: shfischer/MSE_risk_comparison
  commit: 883749edff80084556f503cb418ef834e92e5450
  input: saved_fit.rds
  nll: '-680.602433'

nss-herring:
  title: Norwegian spring-spawning herring, 1988-2018
  standing: test of the R package
  repository: fishfollower/SAM
  commit: c6cfd035c7de59f7b3421dde31901efbca4cb0e8
  config: modelConf.cfg
  weights: reference/official/weights.csv
  fix:
    logSdLogN[1]: -5.0
  nll: '748.8611'

nss-herring-2025:
  title: Norwegian spring-spawning herring, 1988-2024
  standing: benchmark run
  repository: ices-advice/2025_her.27.1-24a514a
  commit: 4d54d3a6d96508cfc12e03c70ed08ac9d956997e
  config: reference/official/model.cfg
  weights: reference/official/weights.csv
  nll: '767.536538'

snema-yellowtail:
  title: Southern New England-Mid-Atlantic yellowtail flounder, 1973-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    SNEMAYT_cn.dat: [state-space/SNEMAYT/SNEMAYT_cn.dat, cb7ddaaaa2d8249b71c389516a4126452e96fc5773525fcaaa77e82ea347e72a]
    SNEMAYT_cw.dat: [state-space/SNEMAYT/SNEMAYT_cw.dat, c065255b2249dfef1c30eca80526bfc95571afd19d8901d20465e0b9e86a2f1f]
    SNEMAYT_lf.dat: [state-space/SNEMAYT/SNEMAYT_lf.dat, 13e8b97cbb6dff748c4b93e98e7f10308510819f9e2b6514a9403abb054e687d]
    SNEMAYT_lw.dat: [state-space/SNEMAYT/SNEMAYT_lw.dat, c065255b2249dfef1c30eca80526bfc95571afd19d8901d20465e0b9e86a2f1f]
    SNEMAYT_mo.dat: [state-space/SNEMAYT/SNEMAYT_mo.dat, a0b9c976635f533747bdc7263249fcd8c10d24e9f2df86d04c0180640f252b5f]
    SNEMAYT_nm.dat: [state-space/SNEMAYT/SNEMAYT_nm.dat, 1aa7007eb68576a8be67557429dbc0713fa1a660b1252a4c2cbcb3c0bd7c4965]
    SNEMAYT_pf.dat: [state-space/SNEMAYT/SNEMAYT_pf.dat, 6f5632b7721c476edccd0cffca13472111f48098bf48eafc9b3d94a3c1306ab4]
    SNEMAYT_pm.dat: [state-space/SNEMAYT/SNEMAYT_pm.dat, dc876da4792bfc1babbcd67eeb784c16c80488c761def05c1a99c9217b784278]
    SNEMAYT_survey.dat: [state-space/SNEMAYT/SNEMAYT_survey.dat, d8bb3e52664f9aef7b88b296fda5209513e33329e828a590e62c491a142e9b72]
    SNEMAYT_sw.dat: [state-space/SNEMAYT/SNEMAYT_sw.dat, e2da5da14d53fc5f5d6fd35e1c33059e2d4d8d4e39c8cb52d5100d7c4f5a2ef4]
    model.cfg: [state-space/SNEMAYT/SAM/model.cfg, bc2dc54b57bc048eeb5fbba2e66ce9f92b24a76e448449346138bb0437698563]
    reference/official/published_tab1.csv: [state-space/SNEMAYT/SAM/tab1.csv, 4c34d93beddb2acd12202c54038a4022d3e61f42fce950014b946b79756af9c6]

us-herring:
  title: US Atlantic herring, 1965-2014
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    USAtHERRING_cn.dat: [state-space/USAtlHerring/USAtHERRING_cn.dat, a11858c9178b74092acd837989085e671b9b7712ab32f40fb455cad5283e5ed1]
    USAtHERRING_cw.dat: [state-space/USAtlHerring/USAtHERRING_cw.dat, f462462155d1369cbf35aae2a22b15a3bbc0db9ec1d366bf05911374f7ad8999]
    USAtHERRING_mo.dat: [state-space/USAtlHerring/USAtHERRING_mo.dat, 0de9a5fd68e65dcd39a5bd493619f1c08565a2de98a44c569f9a382fa09db9af]
    USAtHERRING_nm.dat: [state-space/USAtlHerring/USAtHERRING_nm.dat, 879a3c27adac5df8c03f281a89ff9f77be3c860f5a47f150dc343dc89e874b3f]
    USAtHERRING_pf.dat: [state-space/USAtlHerring/USAtHERRING_pf.dat, 5426a67e53d1e86315823c8c1f4413d635968711182a99a85e33388f2c394d60]
    USAtHERRING_pm.dat: [state-space/USAtlHerring/USAtHERRING_pm.dat, 5d11b904510c742ef6f65d06a2dbbd7246df6570f8299ea80ca5f985484be5bc]
    USAtHERRING_survey.dat: [state-space/USAtlHerring/USAtHERRING_survey.dat, 9256c6cfdf4b52de480e8d8bb1cc9c00865291434463f980f400dea4c7019d34]
    USAtHERRING_sw.dat: [state-space/USAtlHerring/USAtHERRING_sw.dat, 0b6133a302ea25b6bbd9e3561b01c6637208b645805200ff3972532b16d5664d]
    model.cfg: [state-space/USAtlHerring/SAM/model.cfg, ebd518b5ed42e0578537cb5616274d2ec8aad257e9ee8bbcc750d4f6b962bdf4]
    reference/official/published_tab1.csv: [state-space/USAtlHerring/SAM/tab1.csv, 954c923b7321f5536593eb6be6329ac6f30ec2681b90a13ae6f5631258882317]

us-plaice:
  title: American plaice, 1980-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    PLAICE_cn.dat: [state-space/Plaice/PLAICE_cn.dat, f566b10ec71dcf6891cf7be5589228b4e7ba97b45ea9c0ee63594cd522a26445]
    PLAICE_cw.dat: [state-space/Plaice/PLAICE_cw.dat, 3652793ee0054372443819c827475ea848b134db168f26f90af0e565beb5670c]
    PLAICE_lf.dat: [state-space/Plaice/PLAICE_lf.dat, 7e4ce492e9644946bcb605b358e82d566a462d48237777fb63e8b1cd0e428087]
    PLAICE_lw.dat: [state-space/Plaice/PLAICE_lw.dat, 3652793ee0054372443819c827475ea848b134db168f26f90af0e565beb5670c]
    PLAICE_mo.dat: [state-space/Plaice/PLAICE_mo.dat, 0f3056b623ab33bbe6692f82ba5a84521ae55c8889f9d6ce54eefbf5c83fa4e5]
    PLAICE_nm.dat: [state-space/Plaice/PLAICE_nm.dat, ecfe40a75504f93e0dab6b1fa5daa4e835c4c125a2b77725e3bfe1ef7f30d793]
    PLAICE_pf.dat: [state-space/Plaice/PLAICE_pf.dat, 9b8629107593ffd8822b8ab11bf50fe7036c8347e956d64a7156b1d542b81b39]
    PLAICE_pm.dat: [state-space/Plaice/PLAICE_pm.dat, 3a27f5e388d61876db05798d0ddba9a647838c7dfb030fdaf6aa1ea769ac6327]
    PLAICE_survey.dat: [state-space/Plaice/PLAICE_survey.dat, fe5f0594bc504259905a932796d32186a0ccb0806b7e5041934713c15b3bba72]
    PLAICE_sw.dat: [state-space/Plaice/PLAICE_sw.dat, e999003a550f649b1c8f4777026110dd3074e8d54c13c2f0e51aee5e73ef3109]
    model.cfg: [state-space/Plaice/SAM/model.cfg, 85fa1463523de22feef5f85f61074657cc287f916c3e777558c5cc24364d3ef1]
    reference/official/published_tab1.csv: [state-space/Plaice/SAM/tab1.csv, 23f250ecfb8b13b944aff9364b5cc040b8b90b872abb9818f992fd45bf18becd]

us-pollock:
  title: US pollock, 1970-2016
  standing: model comparison
  repository: ices-eg/wg_MGWG
  commit: 3b9378a6ea1a7a7e48862cc9aa0104de41c36aff
  config: model.cfg
  files:
    POLLOCK_cn.dat: [state-space/Pollock/POLLOCK_cn.dat, 632726fd319c286e3505bf4bae1794441e606e1f2552cd1855e5807189eb4876]
    POLLOCK_cw.dat: [state-space/Pollock/POLLOCK_cw.dat, 899a5738fe576e8a30eb8860ef3f21a47989a03caf410eb5ec31cebdbac97d1b]
    POLLOCK_lf.dat: [state-space/Pollock/POLLOCK_lf.dat, 0780176ea3f8e8e7c6968d02784763a6821615b9b417b13bf8c96d38d390ff80]
    POLLOCK_lw.dat: [state-space/Pollock/POLLOCK_lw.dat, 899a5738fe576e8a30eb8860ef3f21a47989a03caf410eb5ec31cebdbac97d1b]
    POLLOCK_mo.dat: [state-space/Pollock/POLLOCK_mo.dat, 81634ed7378d15b36a0bfe04768f96f0aba4fa929533448da0ca5a7b24ac329a]
    POLLOCK_nm.dat: [state-space/Pollock/POLLOCK_nm.dat, 8ff56f3196c56d3f4e60f514787d310b6ceaddc4abb5e06c438ad290a682264b]
    POLLOCK_pf.dat: [state-space/Pollock/POLLOCK_pf.dat, 0245e9079d28a5386e5df9615887aaee6e3bcae7f07674abfde9dfefe9947b51]
    POLLOCK_pm.dat: [state-space/Pollock/POLLOCK_pm.dat, 049ae1eeee365dc4478cc6b25d78d471c14968cea57e8bc8ee1847d52582547a]
    POLLOCK_survey.dat: [state-space/Pollock/POLLOCK_survey.dat, 510fe39caf314b2039ee08e760ca5c9a7f7f03a727e1b2a0a3c28f407b77041b]
    POLLOCK_sw.dat: [state-space/Pollock/POLLOCK_sw.dat, 701b9891dd1f00eab687d43c9145ae5c03b9622632b4035bdac9fc2d1dbbd2fc]
    model.cfg: [state-space/Pollock/SAM/model.cfg, 67701c023918fd40d82c95f528e3a3c611bb923bf8ea19165a96e4142fbfdeb9]
    reference/official/published_tab1.csv: [state-space/Pollock/SAM/tab1.csv, 00a138296cd0f9122b6c92c25320c55f3fc933865faa71de5517c1e103a50d01]

wbss-herring-2026:
  title: Western Baltic spring-spawning herring, 1991-2025
  standing: working group's run
  repository: vtrijoulet/2026_her.27.20-24_assessment
  commit: 12f8075561893b5da9faaf097f043ae6722e9d3d
  input: saved_fit.RData
  nll: '414.858653'
