# The public benchmark models: where they are published, and the published figures about them.
# `covsat fetch` downloads them. They are their authors' work, and not part of this project.
#
# paper: the paper's table of instances, at strength 2. `bound` is its lb plus one.
# published: by strength, the smallest size in the paper or in the result tables published with HSCA and AutoCCAG;
#   for feature models, in the table published with CAmpactor.
version: 1
sets:
  paper: the 58 models of "Incomplete MaxSAT Approaches for Combinatorial Testing"
  paper-public: the 55 of them that are public
  cohen: 5 real and 30 generated models by Cohen, Dwyer and Shi (2008)
  segall: 20 industrial models by Segall, Tzoref-Brill and Farchi (2011)
  yu: 2 models from users of ACTS, by Yu et al. (2015); not public
  yamada: an industrial model by Yamada et al. (2016); not public
  feature-models: 8 feature models, as published with CAmpactor
repositories:
  hsca: zeroEuphemia/HSCA/f752bb178ce27801e51a15529881b36e1826a58e
  autoccag: chuanluocs/AutoCCAG/f57329109359c460aef2c79c363d7b7825818d54
  campactor: chuanluocs/CAmpactor/0fa7500c07d23ad8428cdb98ea2767c70c8668d7
instances:
  Syn_1:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_1_2wise.model, ab56f397db27cd93c8a44d6a1a348921746ef33437ecf936ba827b6775135f61]
    constraints: [hsca, benchmarks/synthetic/Syn_1.constraints, e8a3a813ef5aa93e2af77e6cc7cfd02f3f24af017cf11e2262f0621bb413bdf8]
    paper: {ub_acts: 48, best: 37, optimal: false, bound: 36, allowed: 23876, forbidden: 474, variables: 1158588, clauses: 2620675, literals: 7463282, megabytes: 60.01}
    published: {2: 36, 3: 242, 4: 1508}
  Syn_2:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_2_2wise.model, 4c1b47c8eacd0f13117dfa05509903166bc7f1d73964920f5eccdcc2ec9ea1c9]
    constraints: [hsca, benchmarks/synthetic/Syn_2.constraints, b008f4143c1cfc526d4f74241e68b395d50821c5ce21f705a35ddc3175fa5ca2]
    paper: {ub_acts: 32, best: 30, optimal: true, bound: 30, allowed: 20331, forbidden: 237, variables: 657890, clauses: 1371738, literals: 3984183, megabytes: 29.91}
    published: {2: 30, 3: 123, 4: 624}
  Syn_3:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_3_2wise.model, 2d34af4291fe2a9ee7a34509750824a1e91938de3fd3b79a52b742e624cfc729]
    constraints: [hsca, benchmarks/synthetic/Syn_3.constraints, b086614c43c5bb7850373a97dc9e27ed6ebb0b2f1847cc48c5323b8ade2a59f5]
    paper: {ub_acts: 19, best: 18, optimal: true, bound: 16, allowed: 1838, forbidden: 14, variables: 36217, clauses: 79008, literals: 222390, megabytes: 1.47}
    published: {2: 18, 3: 49, 4: 156}
  Syn_4:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_4_2wise.model, c6de40149ae120e3fe10b4cf49eb1ac2aa1667390615acbd46787284faa1b1ab]
    constraints: [hsca, benchmarks/synthetic/Syn_4.constraints, 6ca51e3c24e1dd61f30bb985d8c430a433edec9dfe383f0f58b461b4cf2a1adc]
    paper: {ub_acts: 22, best: 20, optimal: true, bound: 20, allowed: 7530, forbidden: 386, variables: 168852, clauses: 358291, literals: 1025536, megabytes: 7.33}
    published: {2: 20, 3: 80, 4: 275}
  Syn_5:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_5_2wise.model, b9e0be0939184e8cb41967d764291a222e82c1a616ed44c784d506b704bc4e79]
    constraints: [hsca, benchmarks/synthetic/Syn_5.constraints, 08e616d8412f3f6b63d3e98e25b00f47b30b189b9ee49a24f29592683c8a5984]
    paper: {ub_acts: 54, best: 45, optimal: false, bound: 36, allowed: 76259, forbidden: 73, variables: 4142574, clauses: 9720622, literals: 27451121, megabytes: 236.74}
    published: {2: 41, 3: 325, 4: 2368}
  Syn_6:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_6_2wise.model, a9ae34a50e508e8947e40dd9f0b1c8155efa53840c793294610208b3bc49fcb0]
    constraints: [hsca, benchmarks/synthetic/Syn_6.constraints, 6ca5c98d60312edb427aa52d5324760648fb345fdcefb44cfae3a2527a92b2d3]
    paper: {ub_acts: 25, best: 24, optimal: true, bound: 24, allowed: 11382, forbidden: 1878, variables: 289001, clauses: 597814, literals: 1730859, megabytes: 12.72}
    published: {2: 24, 3: 96, 4: 384}
  Syn_7:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_7_2wise.model, 4fdc738d120635db4d03911835f6a4aa2fedc2803129bb86dd9948a21d405f7d]
    constraints: [hsca, benchmarks/synthetic/Syn_7.constraints, d69b3ad8832dd1b3934c639637ff78350560198eb0523a2c463ff36cd42b68d2]
    paper: {ub_acts: 12, best: 9, optimal: false, bound: 6, allowed: 1567, forbidden: 231, variables: 19566, clauses: 49758, literals: 132435, megabytes: 0.85}
    published: {2: 9, 3: 25, 4: 74}
  Syn_8:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_8_2wise.model, da1224917c46497416681b59a65381a312a447722eec73932ab00040ce6ba875]
    constraints: [hsca, benchmarks/synthetic/Syn_8.constraints, 071d31f5da27d0a1ea9a7026729342114da99988b3537f846dde0ef4779c4f85]
    paper: {ub_acts: 47, best: 36, optimal: true, bound: 36, allowed: 33680, forbidden: 1098, variables: 1597165, clauses: 3590459, literals: 10247230, megabytes: 84.50}
    published: {2: 36, 3: 250, 4: 1605}
  Syn_9:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_9_2wise.model, a186f507380cf822618d7ecd3984a7fca378e1f8c285c52f668e1a0a0287a5f7]
    constraints: [hsca, benchmarks/synthetic/Syn_9.constraints, 71e0f98540d46f768bb4cb499941af40962bd2febce6c14f03ee309ee7de1031]
    paper: {ub_acts: 22, best: 20, optimal: true, bound: 20, allowed: 6835, forbidden: 1720, variables: 153584, clauses: 325984, literals: 932515, megabytes: 6.63}
    published: {2: 20, 3: 60, 4: 200}
  Syn_10:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_10_2wise.model, 23f4ae7b62a10f68a258834d4aa66bc459802b5bd265da47f5b754f94765d1d4]
    constraints: [hsca, benchmarks/synthetic/Syn_10.constraints, 9ff10b15726b1999eafca91d51584cf54bd883d2df9b614cdb2e2a5603c18190]
    paper: {ub_acts: 47, best: 41, optimal: false, bound: 36, allowed: 52659, forbidden: 2029, variables: 2493173, clauses: 5608369, literals: 16010703, megabytes: 135.34}
    published: {2: 37, 3: 273, 4: 1871}
  Syn_11:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_11_2wise.model, 69829a35b797fe9d4a744a180669d02fdbd56a3dd3c2aac5eacec34359acc6f8]
    constraints: [hsca, benchmarks/synthetic/Syn_11.constraints, 41bfdccfd5162013a6fd5bdbcf0559afd7854b868e04c21358e066972047e30a]
    paper: {ub_acts: 47, best: 39, optimal: false, bound: 36, allowed: 23636, forbidden: 707, variables: 1123311, clauses: 2523897, literals: 7200149, megabytes: 57.70}
    published: {2: 37, 3: 263, 4: 1716}
  Syn_12:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_12_2wise.model, 13d4811caf0053aafa484b42955308f3a3a6e546cd82096f655b0840b19782c6]
    constraints: [hsca, benchmarks/synthetic/Syn_12.constraints, c84cef1f58d9b2a1bd39973611710d0b9cf5b58a501202e903060f0711d833c0]
    paper: {ub_acts: 43, best: 36, optimal: true, bound: 36, allowed: 49522, forbidden: 978, variables: 2144718, clauses: 4675267, literals: 13461992, megabytes: 108.23}
    published: {2: 36, 3: 216, 4: 1257}
  Syn_13:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_13_2wise.model, 7969d91f62a09e56341efddbd3f6d18eb55bcc4118198566d86c0f3926fbd59e]
    constraints: [hsca, benchmarks/synthetic/Syn_13.constraints, e7d043521d55788828f6cf3705d1d3e6fc1b5cb015cccccfaea8a06157a19213]
    paper: {ub_acts: 40, best: 36, optimal: true, bound: 36, allowed: 38862, forbidden: 1701, variables: 1567084, clauses: 3319517, literals: 9632256, megabytes: 75.77}
    published: {2: 36, 3: 180, 4: 823}
  Syn_14:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_14_2wise.model, 9656a99911951b893859f16dc7acb8d086e542fad00d85e0b4dcf8a9d0ed38c7]
    constraints: [hsca, benchmarks/synthetic/Syn_14.constraints, 391d94ce86c8dabdf593b9981d212c1dd17f83b459a6729ffef4268acb7b4633]
    paper: {ub_acts: 39, best: 36, optimal: true, bound: 36, allowed: 20544, forbidden: 618, variables: 810618, clauses: 1697204, literals: 4936072, megabytes: 37.18}
    published: {2: 36, 3: 216, 4: 954}
  Syn_15:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_15_2wise.model, 3722749eebff775113524b7a45a05c0f8ab19385a8311d2b4554924e92023550]
    constraints: [hsca, benchmarks/synthetic/Syn_15.constraints, 66e37bad498cf33c0d0e4d8d34c0a1cdd3b7282c0def766a767a21b45b65edba]
    paper: {ub_acts: 32, best: 30, optimal: true, bound: 30, allowed: 8388, forbidden: 155, variables: 273410, clauses: 569181, literals: 1650514, megabytes: 12.10}
    published: {2: 30, 3: 150, 4: 600}
  Syn_16:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_16_2wise.model, 1d6d8609b7ea331efdacacba26adba57c980e15b3f2f09ea69b3697b4fe1fb92]
    constraints: [hsca, benchmarks/synthetic/Syn_16.constraints, e0a2dab7d3e16edd2af880422d1b1520b6eb55aede94cdb4fcf3bef8d070d439]
    paper: {ub_acts: 25, best: 24, optimal: true, bound: 24, allowed: 14600, forbidden: 2303, variables: 370051, clauses: 765960, literals: 2218422, megabytes: 16.44}
    published: {2: 24, 3: 96, 4: 325}
  Syn_17:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_17_2wise.model, 12ca562e92f2b153089d174e6614cbc68bda0f531e1121903dc677e3fc291155]
    constraints: [hsca, benchmarks/synthetic/Syn_17.constraints, 3c8ff36aa337c2d1a526314b73ba2d00b46a600c200f85fc71d9e0c7e7a01463]
    paper: {ub_acts: 41, best: 36, optimal: true, bound: 36, allowed: 43390, forbidden: 66, variables: 1792402, clauses: 3835891, literals: 11100545, megabytes: 88.14}
    published: {2: 36, 3: 216, 4: 1213}
  Syn_18:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_18_2wise.model, 37b2b67c244366f09f9cf33a3fdb856a2021c5d5f8af610e521bbdcadbedaf52]
    constraints: [hsca, benchmarks/synthetic/Syn_18.constraints, 61901da0267404c82b8471f6bb0c98fdc41f0018f6a7198b1d42d08ec83b769d]
    paper: {ub_acts: 52, best: 41, optimal: false, bound: 36, allowed: 50128, forbidden: 28, variables: 2625808, clauses: 6092947, literals: 17250882, megabytes: 146.38}
    published: {2: 37, 3: 272, 4: 1840}
  Syn_19:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_19_2wise.model, b4718ea5222945d56d4b3466213ce5dc9ef665ac7793d24d0795baac36ed6d35]
    constraints: [hsca, benchmarks/synthetic/Syn_19.constraints, ab479ff579efecedd8f1fa1f174987b4a52a165aef284df1980387ecfad7f965]
    paper: {ub_acts: 51, best: 43, optimal: false, bound: 36, allowed: 98778, forbidden: 114, variables: 5064366, clauses: 11694341, literals: 33170488, megabytes: 287.31}
    published: {2: 39, 3: 306, 4: 2336}
  Syn_20:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_20_2wise.model, 8fb9ff511714cc0497fa8b2d31e04c0f490826e7d6ce743858be964d07fecfe3]
    constraints: [hsca, benchmarks/synthetic/Syn_20.constraints, 5389bae613e400b1b465c2770947993d72557c1ec32b32437435ef9c144d8c83]
    paper: {ub_acts: 60, best: 54, optimal: false, bound: 36, allowed: 64620, forbidden: 3320, variables: 3903864, clauses: 9411047, literals: 26386102, megabytes: 227.62}
    published: {2: 48, 3: 409, 4: 3247}
  Syn_21:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_21_2wise.model, 0d51e81474c9fb6ab4e1f102c459588b4ee6b3ad16fe02e3607ee6d82807a49e]
    constraints: [hsca, benchmarks/synthetic/Syn_21.constraints, 642fa87aa1d2242077275c7cd78928933362bd4562dbd1ac689ac67641e0ddb6]
    paper: {ub_acts: 39, best: 36, optimal: true, bound: 36, allowed: 15442, forbidden: 2742, variables: 610938, clauses: 1279170, literals: 3717471, megabytes: 27.90}
    published: {2: 36, 3: 216, 4: 864}
  Syn_22:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_22_2wise.model, 8c0a9757aa10e941c1d520509cafa7590f85e58614a16659a08b540b19409115]
    constraints: [hsca, benchmarks/synthetic/Syn_22.constraints, 636c8f1f3395529372e995a06157f2a8b2a1308cd397c3f339c884871dc467e9]
    paper: {ub_acts: 37, best: 36, optimal: true, bound: 36, allowed: 13405, forbidden: 1181, variables: 503127, clauses: 1028139, literals: 3008516, megabytes: 22.48}
    published: {2: 36, 3: 144, 4: 493}
  Syn_23:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_23_2wise.model, e77fe87b70971f059a184824c728acae5e5d66b0e0a6df776746aad904e1998d]
    constraints: [hsca, benchmarks/synthetic/Syn_23.constraints, 1db266f6bc82419a77dbcd6e362b24568fbb0bcc875f5edb6d05702c96ba6182]
    paper: {ub_acts: 14, best: 12, optimal: true, bound: 12, allowed: 1495, forbidden: 173, variables: 21856, clauses: 47740, literals: 132915, megabytes: 0.85}
    published: {2: 12, 3: 36, 4: 103}
  Syn_24:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_24_2wise.model, 8a46000bff34119143dfcd054bc012c0f15799157d0c84dc9845e951aae0ee9a]
    constraints: [hsca, benchmarks/synthetic/Syn_24.constraints, c4a91ab21e4ff12baa993170eadb12a182b7bc36bcefed6284735b1ece745da8]
    paper: {ub_acts: 48, best: 41, optimal: false, bound: 36, allowed: 34204, forbidden: 570, variables: 1656252, clauses: 3748659, literals: 10679658, megabytes: 88.30}
    published: {2: 38, 3: 283, 4: 1881}
  Syn_25:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_25_2wise.model, 4c0602240e468459a4a2daf492ec7ebc46b18736f5f10729676505bd7a8ca917]
    constraints: [hsca, benchmarks/synthetic/Syn_25.constraints, 8aa06066bcd54ae6e79e18a9416aa8ec98914207bac13f1cad3c754f2c56dc53]
    paper: {ub_acts: 52, best: 49, optimal: false, bound: 36, allowed: 46968, forbidden: 52, variables: 2461280, clauses: 5710735, literals: 16167454, megabytes: 136.81}
    published: {2: 41, 3: 346, 4: 2515}
  Syn_26:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_26_2wise.model, 36ab391c722e177a8e3eb758dfc08d558c0fe24afd46e1d6d508adb161481286]
    constraints: [hsca, benchmarks/synthetic/Syn_26.constraints, f5e1134c02926265b24f55139b05ed8fb61a8f590e91d5ddf341b7ef2939c8ed]
    paper: {ub_acts: 34, best: 26, optimal: false, bound: 25, allowed: 20921, forbidden: 667, variables: 719347, clauses: 1643461, literals: 4647485, megabytes: 36.52}
    published: {2: 26, 3: 158, 4: 882}
  Syn_27:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_27_2wise.model, 723d3e922bade1dfc4ed472c1a5a5a3c4b42ced0c6e704fbe8b8003796c073fe]
    constraints: [hsca, benchmarks/synthetic/Syn_27.constraints, b368361c4dca8e5cb680b3cc6615dde75d495f0e57485f50d3f873de03e1e4dc]
    paper: {ub_acts: 37, best: 36, optimal: true, bound: 36, allowed: 9714, forbidden: 43, variables: 365524, clauses: 746797, literals: 2183919, megabytes: 16.18}
    published: {2: 36, 3: 180, 4: 759}
  Syn_28:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_28_2wise.model, e277c7de38eed6f970c11c58497042247526a4ce9572b295f69772383af23097]
    constraints: [hsca, benchmarks/synthetic/Syn_28.constraints, 2546e415a8690ccebbca56c5c443779b2e93574a18de073d8b78666ba83a0be8]
    paper: {ub_acts: 57, best: 50, optimal: false, bound: 36, allowed: 96599, forbidden: 74, variables: 5535861, clauses: 13181074, literals: 37087871, megabytes: 322.33}
    published: {2: 44, 3: 362, 4: 2795}
  Syn_29:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_29_2wise.model, b18d59439a1a74bbd2290e5a30e3857770ed9993b6adf908a0257515dde86a92]
    constraints: [hsca, benchmarks/synthetic/Syn_29.constraints, dedbf6b1a7398734275d979957a39ccee7004a2cb5a7c72ff6008fc7671602a8]
    paper: {ub_acts: 29, best: 25, optimal: true, bound: 25, allowed: 45839, forbidden: 32, variables: 1338905, clauses: 2899941, literals: 8321499, megabytes: 64.34}
    published: {2: 25, 3: 125, 4: 554}
  Syn_30:
    sets: [paper, paper-public, cohen]
    model: [hsca, benchmarks/synthetic/Syn_30_2wise.model, c027e1e9ee8e54e5621af390d0c27e16248a78da8b7ca117e70973dd6fccceb9]
    constraints: [hsca, benchmarks/synthetic/Syn_30.constraints, 81ac3443b0903b9d4bce8773dac7fa269ecc2d870102d8a6b077aafe11fe92aa]
    paper: {ub_acts: 22, best: 16, optimal: true, bound: 16, allowed: 12453, forbidden: 1308, variables: 277976, clauses: 640938, literals: 1792681, megabytes: 13.16}
    published: {2: 16, 3: 64, 4: 255}
  apache:
    sets: [paper, paper-public, cohen]
    model: [autoccag, benchmarks_2way/real-world/apache.model, 0779f22848941bfff2e7bbcd90e7e4c8ffd97d0034861aebd37d226d61278628]
    constraints: [autoccag, benchmarks_2way/real-world/apache.constraints, a89de55ab2eb45cd45c492d0740a42216a7204f1893ba4930badb25a38516763]
    paper: {ub_acts: 33, best: 30, optimal: true, bound: 30, allowed: 66927, forbidden: 3, variables: 2221926, clauses: 4701044, literals: 13619419, megabytes: 109.16}
    published: {2: 30, 3: 132, 4: 734}
  bugzilla:
    sets: [paper, paper-public, cohen]
    model: [autoccag, benchmarks_2way/real-world/bugzilla.model, 80f3a49a66ca023ef82be36e271258f6b6402f875c288b3414b01afdea3c72cf]
    constraints: [autoccag, benchmarks_2way/real-world/bugzilla.constraints, 94708b15be3e56ac41d7806b124e4e82d42643a5f3e2c586f6a2aaa22b6fcc95]
    paper: {ub_acts: 19, best: 16, optimal: true, bound: 16, allowed: 5818, forbidden: 4, variables: 112768, clauses: 247130, literals: 697953, megabytes: 4.82}
    published: {2: 16, 3: 48, 4: 166}
  gcc:
    sets: [paper, paper-public, cohen]
    model: [autoccag, benchmarks_2way/real-world/gcc.model, 3450a6ed2684356b808b078fffb7400dd40672d5df7429c821cab2d5793c272b]
    constraints: [autoccag, benchmarks_2way/real-world/gcc.constraints, 6963e09d651a8d51db6893c37d6c3c02fd0747491659bab36c4072fcb3b922de]
    paper: {ub_acts: 23, best: 15, optimal: false, bound: 9, allowed: 82770, forbidden: 39, variables: 1913568, clauses: 5063264, literals: 13685896, megabytes: 112.78}
    published: {2: 15, 3: 68, 4: 340}
  spins:
    sets: [paper, paper-public, cohen]
    model: [autoccag, benchmarks_2way/real-world/spins.model, a2cb95bc89cbc3f8b8f3f66e85668094cf548e8f46f3bd3b910a8714e2b6752f]
    constraints: [autoccag, benchmarks_2way/real-world/spins.constraints, 5a25a84af8ec71c748bc235806e30d1f3f99fc777900990289d0d166817aae72]
    paper: {ub_acts: 26, best: 19, optimal: true, bound: 16, allowed: 979, forbidden: 13, variables: 27050, clauses: 64498, literals: 177169, megabytes: 1.23}
    published: {2: 19, 3: 80, 4: 308}
  spinv:
    sets: [paper, paper-public, cohen]
    model: [autoccag, benchmarks_2way/real-world/spinv.model, 79096d5941a71d4a31992d41be76dd00553c90c8b39e38cec05ca2e1a1b41bc9]
    constraints: [autoccag, benchmarks_2way/real-world/spinv.constraints, 2b399ad5328909964270a42072e381ab1f6dd13ce32b982b7d0996f359292436]
    paper: {ub_acts: 45, best: 33, optimal: false, bound: 16, allowed: 8741, forbidden: 56, variables: 401069, clauses: 1063265, literals: 2888090, megabytes: 22.53}
    published: {2: 31, 3: 189, 4: 1091}
  Banking1:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Banking1.model, 91f1ba0b06444f12500c8d3ca5176980d87dc216144644d474465d0a5f57d0eb]
    constraints: [autoccag, benchmarks_2way/ibm/Banking1.constraints, f1feec66a57ef914a2e9f493a57f30f43f8a886c73321dcf7aaf77e3464a1afb]
    paper: {ub_acts: 15, best: 13, optimal: true, bound: 12, allowed: 102, forbidden: 0, variables: 1938, clauses: 5864, literals: 19573, megabytes: 0.11}
    published: {2: 13, 3: 45}
  Banking2:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Banking2.model, 97579dec3377b034e76127420383ad1b274388f56c679f6eed0a97b4ceeae3d3]
    constraints: [autoccag, benchmarks_2way/ibm/Banking2.constraints, eb61685e18845efd073f3c1ca4e94ab549d83a66b025213ba6e478136b537568]
    paper: {ub_acts: 11, best: 10, optimal: true, bound: 8, allowed: 473, forbidden: 3, variables: 5591, clauses: 12845, literals: 34672, megabytes: 0.21}
    published: {2: 10, 3: 30}
  CommProtocol:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/CommProtocol.model, 7eb146c01e028388c2ceec34df2deeac92afcfd3b5f0b6e66b54ee252218d1ff]
    constraints: [autoccag, benchmarks_2way/ibm/CommProtocol.constraints, 081491da6245d6119f72e1c08e02384b75b2ae7bcc82e49731d8ed7ba1263a95]
    paper: {ub_acts: 19, best: 16, optimal: true, bound: 14, allowed: 285, forbidden: 35, variables: 6047, clauses: 15914, literals: 50363, megabytes: 0.29}
    published: {2: 16, 3: 41}
  Concurrency:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Concurrency.model, 739314951a8f24dc93737e1752bc122b51141a5d6941da6a7fee97936d9a8609]
    constraints: [autoccag, benchmarks_2way/ibm/Concurrency.constraints, 171617da6603643e739258a9e0f9257afeaef8d04594f6f7548c122d487c6a03]
    paper: {ub_acts: 6, best: 5, optimal: true, bound: 4, allowed: 36, forbidden: 4, variables: 278, clauses: 667, literals: 1686, megabytes: 0.01}
    published: {2: 5, 3: 8}
  Healthcare1:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Healthcare1.model, 3d0d83680618beefe9eeadf139c8bb7c1d5ba27ca49f6e983aa2d96806b5448e]
    constraints: [autoccag, benchmarks_2way/ibm/Healthcare1.constraints, 7b717f23b72183ab1dc0dedb3e438a6481065b11a0e10dc2df22d43e0a35a8ca]
    paper: {ub_acts: 30, best: 30, optimal: true, bound: 30, allowed: 361, forbidden: 8, variables: 12090, clauses: 24661, literals: 70619, megabytes: 0.44}
    published: {2: 30, 3: 96}
  Healthcare2:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Healthcare2.model, 679c2df81b6ddc9da38b1fd97cdbca3afb6bffc6c724f3ea02a17f7194109a59]
    constraints: [autoccag, benchmarks_2way/ibm/Healthcare2.constraints, 2b4e2cfd5f98ca26247d099a86e9a229e5ab040d1aa9861b9fa869caf8cced64]
    paper: {ub_acts: 16, best: 14, optimal: false, bound: 12, allowed: 466, forbidden: 1, variables: 8212, clauses: 18853, literals: 52268, megabytes: 0.31}
    published: {2: 14, 3: 51}
  Healthcare3:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Healthcare3.model, 67a161de037574a2c36af0c391c154ee49b6adb036750a759393cf713b5b0966]
    constraints: [autoccag, benchmarks_2way/ibm/Healthcare3.constraints, cc51acc1a356854818ca89e4ce8aa4f3cf2e3386d07910759fc1b79424e0b18b]
    paper: {ub_acts: 38, best: 34, optimal: true, bound: 30, allowed: 3092, forbidden: 59, variables: 121950, clauses: 271023, literals: 768538, megabytes: 5.38}
    published: {2: 34, 3: 146}
  Healthcare4:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Healthcare4.model, 012ac8a4690263bb1c8d5cf908ac8eb2111062c0a3f3f1a67da220b4ec64f89c]
    constraints: [autoccag, benchmarks_2way/ibm/Healthcare4.constraints, e197ba22a53880933973bebe5db5e52081ea4a5e730822927324820bf083a7bc]
    paper: {ub_acts: 49, best: 46, optimal: true, bound: 42, allowed: 5707, forbidden: 38, variables: 287980, clauses: 619634, literals: 1783211, megabytes: 13.14}
    published: {2: 46, 3: 238}
  Insurance:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Insurance.model, 4d24fbfc1e85e42af7f51ea45fc5772c96d20555abb209eb53198834b08b9ae7]
    constraints: [autoccag, benchmarks_2way/ibm/Insurance.constraints, 9a271f2a916b0b6ee6cecb2426f0b3206ef074578be55d9bc94f6f3fe3ab86aa]
    paper: {ub_acts: 527, best: 527, optimal: true, bound: 527, allowed: 4573, forbidden: 0, variables: 2509047, clauses: 5009492, literals: 14863678, megabytes: 122.95}
    published: {2: 527, 3: 6851}
  NetworkMgmt:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/NetworkMgmt.model, 72ea564da7c44c91f4e29be7fc8db41f951862c72b495842024204771e37cbfd]
    constraints: [autoccag, benchmarks_2way/ibm/NetworkMgmt.constraints, 2af9b5d92b489cb4182f3aa80e32df5c04f3be39d43dbafcf1e37d07729c4b01]
    paper: {ub_acts: 112, best: 110, optimal: true, bound: 110, allowed: 1228, forbidden: 20, variables: 148402, clauses: 301059, literals: 877206, megabytes: 6.28}
    published: {2: 110, 3: 1100}
  ProcessorComm1:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/ProcessorComm1.model, d6b127e475477e0dc7be6248c8dba3a7ca053b4cd612b1dda4b26504e3d28102]
    constraints: [autoccag, benchmarks_2way/ibm/ProcessorComm1.constraints, 74ae41417889c232e7a918e43d1e81c9ba0803e9f58d7fe9246232a874f27b25]
    paper: {ub_acts: 29, best: 21, optimal: false, bound: 16, allowed: 1058, forbidden: 13, variables: 32957, clauses: 80475, literals: 219601, megabytes: 1.54}
    published: {2: 21, 3: 103}
  ProcessorComm2:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/ProcessorComm2.model, 964d5734f9db21b859ae84bcd0a1d2974724dd728a23d9c7730cd9a131c9442e]
    constraints: [autoccag, benchmarks_2way/ibm/ProcessorComm2.constraints, fbed78cc904876352ccbddfd78c89fc4f23fd7d24ce392320115feea975b66ca]
    paper: {ub_acts: 32, best: 25, optimal: true, bound: 25, allowed: 2525, forbidden: 854, variables: 85287, clauses: 193248, literals: 541399, megabytes: 3.73}
    published: {2: 25, 3: 120}
  Services:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Services.model, 2aced634a535ae75aa905093330e9718b2e7844fcf79594b07bf0cd557a4f87b]
    constraints: [autoccag, benchmarks_2way/ibm/Services.constraints, 968901a7ef9441160498702672136732d3ebadf660d5ac61d542610db9799121]
    paper: {ub_acts: 106, best: 100, optimal: true, bound: 100, allowed: 1819, forbidden: 16, variables: 204692, clauses: 460866, literals: 1346965, megabytes: 9.78}
    published: {2: 100, 3: 815}
  Storage1:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Storage1.model, 343848f80823bef7259b82cf530b1cef48c4d68dd60bead696c9240eecca26b5]
    constraints: [autoccag, benchmarks_2way/ibm/Storage1.constraints, fa7e404b26d16ed9e717e7dfedeaebd4c3df3f00258a5c95e87ea10c3945ed86]
    paper: {ub_acts: 17, best: 17, optimal: true, bound: 15, allowed: 53, forbidden: 18, variables: 1294, clauses: 4270, literals: 13468, megabytes: 0.07}
    published: {2: 17, 3: 25}
  Storage2:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Storage2.model, 0e66622dc0f9fff6e369e00dd7b4634595fd8d65af0ddab6a64e1135475afaf3]
    constraints: [autoccag, benchmarks_2way/ibm/Storage2.constraints, 9a271f2a916b0b6ee6cecb2426f0b3206ef074578be55d9bc94f6f3fe3ab86aa]
    paper: {ub_acts: 18, best: 18, optimal: true, bound: 18, allowed: 126, forbidden: 0, variables: 2826, clauses: 5652, literals: 15552, megabytes: 0.09}
    published: {2: 18, 3: 54}
  Storage3:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Storage3.model, d863dcaf78836aac66e229bd6ef6138abd737cab0bfaaf57911232107405e6d8]
    constraints: [autoccag, benchmarks_2way/ibm/Storage3.constraints, def3c4b4c233e260381b6af08413c9760863f5a66c7b666bf08ae5cdc3ff1b42]
    paper: {ub_acts: 50, best: 50, optimal: true, bound: 40, allowed: 1020, forbidden: 120, variables: 54810, clauses: 122009, literals: 344328, megabytes: 2.47}
    published: {2: 50, 3: 222}
  Storage4:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Storage4.model, 6ff6899a7ef634b84ad0f51af30848386bb3f18eff6f9c42db2c79657be653ac]
    constraints: [autoccag, benchmarks_2way/ibm/Storage4.constraints, 83ec1c19ba55307b19411284df5b27fb6b6e67bdb9263163e0d907f2ba729819]
    paper: {ub_acts: 136, best: 130, optimal: true, bound: 130, allowed: 3491, forbidden: 24, variables: 495046, clauses: 1012862, literals: 2970799, megabytes: 22.45}
    published: {2: 130, 3: 910}
  Storage5:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Storage5.model, 74dba29fc3572cbe75c782a54bf7d7f38b3d0e484a11d403e323c8ec504161e8]
    constraints: [autoccag, benchmarks_2way/ibm/Storage5.constraints, e1cc6bbfd8fd3d3aa7b34aa2324e13bf48a6c49f5b4bffadac687e99862b74fb]
    paper: {ub_acts: 218, best: 215, optimal: false, bound: 110, allowed: 5342, forbidden: 246, variables: 1206084, clauses: 3020149, literals: 8366680, megabytes: 72.16}
    published: {2: 215, 3: 1705}
  SystemMgmt:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/SystemMgmt.model, 8c82b105b9f7ccd8b76fbadf2a1242fa320dafe4529f183dcb33a0ca277deda5]
    constraints: [autoccag, benchmarks_2way/ibm/SystemMgmt.constraints, 3b157733f75924a7c998a8f5f41242c5addc838429981ccaaf529c9ffddc9808]
    paper: {ub_acts: 17, best: 15, optimal: true, bound: 15, allowed: 310, forbidden: 14, variables: 5935, clauses: 12813, literals: 35376, megabytes: 0.21}
    published: {2: 15, 3: 45}
  Telecom:
    sets: [paper, paper-public, segall]
    model: [autoccag, benchmarks_2way/ibm/Telecom.model, d714cc46a197e52f93a6674704da773f5eb0dcdf325e8e657661c4ba2432a2de]
    constraints: [autoccag, benchmarks_2way/ibm/Telecom.constraints, 25917aa72961c4c26366fd81511b8b8d80ad5447b71d7bb2f120353d2fd12c54]
    paper: {ub_acts: 32, best: 30, optimal: true, bound: 30, allowed: 440, forbidden: 11, variables: 15650, clauses: 32761, literals: 93262, megabytes: 0.59}
    published: {2: 30, 3: 120}
  RL-A:
    sets: [paper, yu]
    paper: {ub_acts: 155, best: 153, optimal: false, bound: 144, allowed: 7066, forbidden: 7156, variables: 1142671, clauses: 2491775, literals: 7220414, megabytes: 59.32}
  RL-B:
    sets: [paper, yu]
    paper: {ub_acts: 767, best: 727, optimal: false, bound: 520, allowed: 17018, forbidden: 5597, variables: 13365222, clauses: 35733711, literals: 109278283, megabytes: 1026.60}
  Company2:
    sets: [paper, yamada]
    paper: {ub_acts: 81, best: 72, optimal: false, bound: 56, allowed: 1149, forbidden: 261, variables: 100546, clauses: 252543, literals: 744203, megabytes: 5.35}
  E-shop:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/E-shop.cnf, 75d6f3dadd63d507f518d8cefef769eba772c29b9ab629f1c4cdadc9bbc62100]
    published: {2: 13}
  axtls:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/axtls.cnf, 677f4baf1a8e0338a7aee6ffbfb35aaee93c1878e2c4718bca25a195f435780e]
    published: {2: 27}
  buildroot:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/buildroot.cnf, e405a15f970440770e9654c86212860e0bbe591dd7971199373cbc0249630f65]
    published: {2: 15}
  busybox_1_28_0:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/busybox_1_28_0.cnf, 1e420c5ca1fd52a46ea3c0a8591abe6396416aefa1bd2f92f37609a98a4d7716]
    published: {2: 24}
  ecos-icse11:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/ecos-icse11.cnf, 902478c19c774d4bf49aaa49e7af4f1a0a358eecacd18ae37f7ae3b0718408c2]
    published: {2: 47}
  freebsd-icse11:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/freebsd-icse11.cnf, 740d0b82d3656343014bec5d61fec4ac525c4c63157fd51d33ba012f90bf0d2a]
    published: {2: 53}
  toybox:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/toybox.cnf, 959bf31317902eb7b0a5bee10dbfbfc47098f76526531ef985ec18125cc38cf7]
    published: {2: 10}
  uClinux:
    sets: [feature-models]
    cnf: [campactor, cnf_benchmarks/uClinux.cnf, 693bcc0a9164a50e2512c0c3811f6ee2b7c47a988b9afab17e9e5186841b4e63]
    published: {2: 13}
