// The public files that bundled cases use. A test fails if a case names a `data:` path that is not here.
import { joinOkushiriSurveys } from "./okushiri-survey.ts";
import { sectionFromAxis } from "./vincent-briggs.ts";

/** How a file differs from what is published. Its size and SHA-256 are those of the copy on which the cases were run. */
export type Conversion =
  /** It is made from these files of the source's folder. */
  | { sources: string[]; make(sources: Buffer[]): Promise<Buffer> }
  /** It is a GeoTIFF that was written anew. Any GeoTIFF will do whose values, as 32-bit floats, have this SHA-256. */
  | { valuesSha256: string };

/** Files that are published side by side. */
export interface DataGroup {
  /** Their folder within the set's, if any. */
  into?: string;
  /** Addresses of folders that hold them under the same names, tried in turn. */
  from: string[];
  /** The size in bytes and the SHA-256 of each, by name; and its name at the source, if that differs. */
  files: Record<string, [bytes: number, sha256: string, publishedAs?: string]>;
  /** For a group of one file that is not an unchanged copy. */
  conversion?: Conversion;
}

/** By the name of each set, which is its folder. */
export type Catalogue = Record<string, { credit: string; groups: DataGroup[] }>;

/** A folder of a repository, as it was at each of some commits. */
const github = (repository: string, folder: string, ...commits: [string, ...string[]]) =>
  commits.map((commit) => `https://raw.githubusercontent.com/${repository}/${commit}/${folder}`);

/** Geoscience Australia's copies of the NTHMP benchmarks, among the examples of its model SWALS. */
const swals = (folder: string, ...commits: [string, ...string[]]) =>
  github("GeoscienceAustralia/ptha", `propagation/SWALS/examples/nthmp/${folder}`, ...commits);
const okushiri = (folder: string) =>
  swals(
    `test_repository/BP09-FrankG-Okushiri_island/${folder}`,
    "81de103",
    "8bbbdf6156cbb530ef45cc9a231e8751563e0c55",
    "9047ce4f072f980e5f84e06c1a475657b607bac6",
  );
const hilo = (folder: string) =>
  swals(`Hilo_Tohoku_tsunami/${folder}`, "81de103", "54600f4f467938380689f8cccfcb6c3437d5d886");
const funwave = (folder: string) =>
  github(
    "jtfrey/FUNWAVE-TVD",
    `benchmarks/${folder}/postprocessing`,
    "de3114938fb49e13bb6c50a03312f5fdfb33fcc5",
    "f865d6ffb12d0885edd9b91f4a664487294eb9a1",
  );
const vincentBriggs = (folder: string) =>
  github(
    "fengyanshi/BENCHMARK_FUNWAVE",
    `vincent_briggs/postprocessing/${folder}`,
    "465aa4e9f9f84c43139d669d8b4a2bbc5b615b1f",
  );
/** The files are GeoClaw's, and their commits were seen in Clawpack's repository. */
const geoclawTests = (commit: string) =>
  ["clawpack/clawpack", "clawpack/geoclaw"].flatMap((repository) => github(repository, "tests/data", commit));

export const catalogue: Catalogue = {
  "conical-island": {
    credit: "Briggs, Synolakis, Harkins and Green (1995), US Army Corps of Engineers; NTHMP benchmark 6.",
    groups: [
      {
        from: swals(
          "test_repository/BP06-FrankG-Solitary_wave_on_a_conical_island",
          "8bbbdf6156cbb530ef45cc9a231e8751563e0c55",
          "67b179b168a6665a2d952601586b6ff3ec53cd08",
        ),
        files: {
          "ts2a.txt": [204425, "51e0902fd41942cf4790c8d9104e1e2b3d51dbc77decbd9f58f999802007621e"],
          "ts2b.txt": [207898, "223992a18cfb2a67521dd4d5017ec249b96b49ddb17d1542fc01b2ee8b1cf726"],
          "ts2cnew1.txt": [207502, "fd237e517ccc09da5a31cfb767b7fac0b5614c79c63ebb8704af56e6cab3aecd"],
        },
      },
    ],
  },
  "monai-valley": {
    credit: "Matsuyama and Tanaka (2001), Central Research Institute of Electric Power Industry; NTHMP benchmark 7.",
    groups: [
      {
        from: github(
          "rjleveque/nthmp-benchmark-problems",
          "BP07-DmitryN-Monai_valley_beach",
          "426dde002332d8ab3ae8a7f236ca06ac5d772e88",
        ),
        files: {
          "Benchmark_2_Bathymetry.txt": [3931609, "842067732ae2085a1b25761a0a2ecb79a4ca8a5b0785f5b16b950c047c6526c9"],
          "Benchmark_2_input.txt": [11083, "ef64a092f7f563ccc66ad86b2faa7d9f7f8aefd6f066af9ebc13b4f469a08499"],
        },
      },
      {
        from: [
          ...github(
            "anuga-community/anuga_core",
            "validation_tests/experimental_data/okushiri",
            "a81d177da35dc0627c20265880884606dbad0ffe",
          ),
          ...github(
            "bussan12/anuga-coba",
            "validation_tests/experimental_data/okushiri",
            "9aa11a4828760ad56b958e12315fe449e3df512e",
          ),
        ],
        files: {
          "output_ch5-7-9.txt": [104381, "5c7730fcb354a1fac4e0a2041ab4a3d7608d34ea04686e27e712e942dbd5c476"],
        },
      },
    ],
  },
  "rasters-in-the-wild": {
    credit: "Bathymetry of the Monai coast of Okushiri, from NTHMP benchmark 9.",
    groups: [
      {
        from: github(
          "rjleveque/nthmp-benchmark-problems",
          "BP09-FrankG-Okushiri_island/BathyTopoSource",
          "1e2381895e84c6c4b9caf8248dc5c76d3a6f0558",
        ),
        files: {
          "okushiri_MO01.xyz": [844560, "f0da93c8c24eafae60e7226ebe1a47de2d8724b13ef47518529d8feb7aa1c8e2", "MO01.xyz"],
        },
      },
    ],
  },
  malpasset: {
    credit: "Électricité de France; Hervouet and Petitjean (1999). From the examples of TELEMAC-MASCARET.",
    groups: [
      {
        from: github("ogoe/OpenTelemac", "examples/telemac2d/malpasset", "3f5a2b01b88f42729f03eb94f87e9880c8b40f7a"),
        files: {
          "geo_malpasset-small.slf": [962621, "15ae22bfdd7cc220aa8cb589c9d273e3d3c2a71c99b43c3ae89113ed9fa46eae"],
        },
      },
    ],
  },
  "composite-beach": {
    credit: "Briggs and colleagues, US Army Corps of Engineers; NTHMP benchmarks 2 and 5.",
    groups: [
      {
        from: github(
          "clawpack/geoclaw",
          "examples/1d_classic/bouss_wavetank_usace/experimental_data",
          "ffc551c077361593ef539b7bf14df514b3c5e572",
        ),
        files: {
          "ts3a.txt": [60628, "14b12970326f2bb243bc62398eb044b5649d34363bcb8211aa6f9a54530713ef"],
        },
      },
    ],
  },
  "tohoku-2011": {
    credit:
      "Bathymetry: ETOPO1 (NOAA; Amante and Eakins 2009), and a grid from Geoscience Australia. " +
      "Sources: Shao, Li, Ji and Maeda (2011), with its uplift by GeoClaw; Satake, Fujii, Harada and Namegaya (2013); " +
      "Yamazaki, Cheung and Lay (2018), as published by Geoscience Australia (BSD 3-clause). " +
      "Heights on the coast: as used by MacInnes, Gusman, LeVeque and Tanioka (2013), with no surveyors or licence stated. " +
      "DART: NOAA, de-tided by MacInnes, Gusman, LeVeque and Tanioka (2013). " +
      "GPS buoys: NOWPHAS (Ministry of Land, Infrastructure, Transport and Tourism; Port and Airport Research Institute).",
    groups: [
      {
        into: "bathymetry",
        from: github("rjleveque/tohoku2011-paper1", "topo", "a8e4643357c027264aad5e05b764b6adfb2d9d30"),
        files: {
          "etopo1min139E147E34N41N.asc": [1418007, "4a963accc43185985238b04b04f09c09632cae679403ef88c403f8dc5ce9306e"],
        },
      },
      {
        into: "bathymetry",
        from: github(
          "GeoscienceAustralia/ptha",
          "propagation/SWALS/examples/generic_example",
          "603f26d0e64f11f37fa58c6b82b0053382501023",
        ),
        files: {
          "japan_dem.tif": [1568954, "db4f871920cca6312dca6e288f533c9116b6a6fdced30a9e6a52d639f4ec7e9e"],
        },
      },
      {
        into: "source",
        from: geoclawTests("b29d0307c7dc978b8c77aa26514603eb5167b3ba"),
        files: {
          "tohoku_ucsb.txt": [30412, "933146a8dc31fb7a576f98cc79e861c9b57fcc589e4411082a3438ab51aeed2a"],
        },
      },
      {
        into: "source",
        from: geoclawTests("c1b9f7610b595cb9024567eafaee754e9265478a"),
        files: {
          "tohoku_test_data.tt3": [91657, "1993d6db2598b4dcc8fcc45f838bb0778c96e8291a1c804237591ab3f895500b"],
        },
      },
      {
        into: "source",
        from: github(
          "GeoscienceAustralia/ptha",
          "misc/nearshore_testing_2020/sources/Tohoku2011/SatakeEtAl2013",
          "a9538b3fd911fb4b3eb0580ca5ce9ac67aa39b31",
        ),
        files: {
          "satake13_data.csv": [2672, "941b53a40b7949b438401feafe4019f9d5862d2b9975b38ec87195217e209a23"],
        },
      },
      {
        into: "source",
        from: github(
          "GeoscienceAustralia/ptha",
          "misc/nearshore_testing_2020/sources/Tohoku2011/YamakaziEtAl2018",
          "a9538b3fd911fb4b3eb0580ca5ce9ac67aa39b31",
        ),
        files: {
          "yamazaki2018_Data_S2.txt": [
            5367,
            "5f568354bc675cbbc1616746a6f3849f99d107f357ff1f7eb130ce867c2b8b9a",
            "jgrb52507-sup-0002-Data_S2.txt",
          ],
        },
      },
      {
        into: "survey",
        from: github(
          "rjleveque/tohoku2011-paper1",
          "JapanRunup",
          "26fcbcad87fc5c2b1d1dde5543a0da6627eb2380",
          "7134f56",
        ),
        files: {
          "rawdata.txt": [137016, "65e75efc9cb0bbcc3ef79455a036cf7d4421bd8d04e11b2bdf9b9785aba14e45"],
        },
      },
      {
        into: "dart",
        from: github("rjleveque/tohoku2011-paper1", "dart", "26fcbcad87fc5c2b1d1dde5543a0da6627eb2380"),
        files: {
          "21401_notide.txt": [37203, "e5d2b38770320b2131d1a9209c7fe970c98375fb5cbd783fb529d30814a31814"],
          "21413_notide.txt": [36366, "e3fb05bd00379e652d3e176efdfb28050d9c47f6206eeb96e0461d5b1d5c8b33"],
          "21418_notide.txt": [37131, "4532b8f85dc2a6b034f7797dccaed339c38db58cefea8201ecbf589f56e06aec"],
          "21419_notide.txt": [36389, "b573be0910c87182e82759ab1d535b613bd5670644c04b8fb620832e331c10da"],
        },
      },
      {
        into: "gps-buoys",
        from: github(
          "jwallwork23/adapt_utils",
          "case_studies/tohoku/resources/gauges",
          "15291f320194fbb0cedb1cc2d79fa7c229bfd423",
        ),
        files: {
          "801.dat": [30926, "1058819a6bba0f5c2090570689d65e92196501e8d68270db9007875a1a43daea"],
          "806.dat": [30720, "832659c0e93a0af4999e1b1370392297a78000165560a724967dbb5ab6fcbaf8"],
          "807.dat": [31600, "61485c1e400549134e8a21bd7c24f7ef6e4c1620276e6f82c6edf903c68f3bc9"],
        },
      },
      {
        into: "gps-buoys",
        from: github(
          "jwallwork23/adapt_utils",
          "case_studies/tohoku/resources/gauges",
          "635855eda23b84d17f14f00098e2d26e3c6aca50",
        ),
        files: {
          "802.dat": [30842, "b7a2559bf0f8f40a7139683bee6883565541bf14307cb99156f06fc08fbf4648"],
          "803.dat": [31007, "bccfb1f0899715bbf7362c484cd023cf89b0eae33c04928bbb614e56d5447d88"],
          "804.dat": [31099, "3a972cdf6bf81915cf8ba461875060fcb4b9ce15413c6cb6614e8cba69f0fed4"],
        },
      },
    ],
  },
  "okushiri-1993": {
    credit:
      "NTHMP benchmark 9. Bathymetry and source: Disaster Control Research Center, Japan, as reworked by Geoscience Australia. " +
      "Run-up: surveys of Tohoku University, the UJNR team and Tsuji.",
    groups: [
      {
        from: okushiri("bathymetry_rasters_continuous"),
        files: {
          "OK24.tif": [1860185, "5c4613f622a2a6c62c4ccceabef481a74daf06d2c9214d48d1f30f9813edb7f0"],
          "OK03.tif": [508324, "5319c285ca23ff6f6ce9bab13382ebe84a67fe901ddb373f7f5ba2403253d996"],
          "MO01.tif": [77264, "6e2e314bdca89fc071cb4b248a9770a9c7e39865631b792aa62bc52eb47f93cb"],
          "AO15.tif": [236194, "c5d92169c03a5ee2a2be51b86a4cbc2f398db5668ab11a050c55fdc781f7307f"],
          "MB05.tif": [208234, "4c5eb586888de28ee9dda8479f42202250f2257514d550c33ee759e729ae4e8c"],
        },
      },
      {
        from: okushiri("initial_condition_raster"),
        files: {
          "HNO1993.tif": [428604, "67ca1a05c5c41e8d521af9031b708ba7d1e17c0a93a41d63eaf78d4a34ae07a7"],
        },
      },
      {
        from: okushiri("test_data"),
        files: {
          "survey.csv": [8617, "5b6b64db4268eabc2a6ce4527f4f76a285b8479839e97a23e371bd70a7368fb9"],
        },
        conversion: {
          sources: ["FieldData_Tohoku.csv", "FieldData_UJNR.csv", "FieldData_Tsuji.csv"],
          make: joinOkushiriSurveys,
        },
      },
    ],
  },
  "hilo-2011": {
    credit: "NTHMP currents benchmark 2, Lynett et al. (2017), as published by Geoscience Australia. Records: NOAA.",
    groups: [
      {
        from: hilo("bathymetry"),
        files: {
          "hilo_grid_1_3_arcsec.tif": [
            1000170,
            "fb1d67de6748b00a00a3a884420878c2950b12ef7bc45afc62054ff36bf29ae8",
            "hilo_grid_1_3_arsec.tif",
          ],
        },
        conversion: { valuesSha256: "8218465aef83b1af8390d2a2714a62d1b8f47c3f24eb429deee0e917cb5a6763" },
      },
      {
        from: hilo("boundary"),
        files: {
          "se.dat": [16241, "2ba4653a662e8cd0710c19c868e206e4e2c289f7867288f62afa0320069110e7"],
        },
      },
      {
        from: hilo("test_data"),
        files: {
          "TG_1617760_detided.txt": [217949, "a20c090657013fce86856179c8d2030ee916d7f0e5130d3fbd1efe4dc80175da"],
          "HAI1125_detided_harmonic.txt": [15750, "c4dee8c39f440fac35d04af326f3918f04ee5c6c72ee82bf0a34bfac969fdb0c"],
          "HAI1126_detided_harmonic.txt": [15750, "fddaf8b30374459dc0679f5a9f50a361a16feb93373e9b7f5a3e3eaa79302d3e"],
        },
      },
    ],
  },
  "porous-dam-break": {
    credit: "Liu, Lin, Chang and Sakakiyama (1999); as published with waves2Foam.",
    groups: [
      {
        from: github(
          "ogoe/waves2Foam",
          "tutorials/porousWaveFoam/porousDamBreak/experimentalData",
          "f7793868376c9e50c316974fc2a42001c0276267",
          "91784677ae1e5003c3109be378c254d9668f4a2b",
        ),
        files: {
          "data_04.dat": [891, "871c5b02786814322b5488ac72587e801a0f09ca12e5f32de695f19e59df7845"],
          "data_08.dat": [1089, "35bd9e6c94bbbb9a34ae89cabfdca50c5ebcf28c6375e758409858fc6f581d0b"],
          "data_12.dat": [1155, "38069dbdf497baa748a75c9fc98e7024f17ae9c0e2b8185a259a269fb6f6914f"],
          "data_16.dat": [1155, "6c55d60e699bc8453158d355c3c70479add185a1175c10b6b38a739d36c39fe4"],
          "data_22.dat": [1188, "c3b10d5ed51aea121d6aae6a0b398a800ff6ad712e379b781dfeea20dc7589e7"],
        },
      },
    ],
  },
  "hansen-svendsen": {
    credit: "Hansen and Svendsen (1979), Technical University of Denmark; as published with FUNWAVE-TVD.",
    groups: [
      {
        from: github(
          "fengyanshi/BENCHMARK_FUNWAVE",
          "car_hansen_svendsen/postprocessing",
          "f75167609ad844d84aee8d36fa3f57b2e78a50ce",
        ),
        files: {
          "ht_setup_031041.txt": [1960, "ac16462865f23302f17376efee38b77d0cefe2b798103ff309ed14e7d7371ac4"],
          "ht_setup_061071.txt": [2009, "92ac75d3f62e8cddc45e390367573f66993f6855d73e5d69297b040daefe4c9d"],
        },
      },
    ],
  },
  favre: {
    credit:
      "Favre (1935) and Treske (1994); potential flow by Wei, Kirby, Grilli and Subramanya (1995). " +
      "As published by Wittenstein, Marks, Ricchiuto and Ranocha (MIT).",
    groups: [
      {
        from: github("cwittens/2025_Hyp_SGN_2D", "code/data/Froude", "5874c2f7a2ba916fa528be22f891928a0f534723"),
        files: {
          "Favre_amplmax_100.txt": [196, "69cd2381ec702b57bdcc022c315a72a65776cb6408e3d82f2fb5e18a7bdbf266"],
          "Favre_amplmax_200.txt": [234, "d7f4fc17f44ec672cb0e0ec7c70ff473c66e01cae63221de05acf54e17ac8fb7"],
          "Treske_amplmax_80.txt": [237, "203a137632471c1dc11eeb655413df8e36066204ab5d55f4a689506f864517ed"],
          "Treske_amplmax_160.txt": [387, "e2606fd1f49b071cb15f3fa3f9646b2ccc44823546857f5960f6443e4a717489"],
        },
      },
      {
        from: github("cwittens/2025_Hyp_SGN_2D", "code/data/Favre", "5874c2f7a2ba916fa528be22f891928a0f534723"),
        files: {
          "dh0.1t70_FNPF.txt": [4070, "fb4f88191bee0bf56674952475a699f03307be38164085768407bbc20f4f18d2"],
          "dh0.2t70_FNPF.txt": [5077, "b51e9d09b3a893d32d76d6221b3f4800dda2b68aa46aa99cc6a62c2f60fcf1bd"],
          "dh0.3t70_FNPF.txt": [7394, "b23deadf2a5e7a593e6e1dbe796da164c493269320aaae8258d21ccf08967f10"],
        },
      },
    ],
  },
  "mase-kirby": {
    credit: "Mase and Kirby (1992); as published with FUNWAVE-TVD.",
    groups: [
      {
        from: funwave("car_mase_kirby"),
        files: {
          "r2d470.dat": [183336, "3af6baf35909996b857facbe32b0e6b77e6ea20797ef6a7a82577d1373240718"],
        },
      },
    ],
  },
  "submerged-bar": {
    credit: "Luth, Klopman and Kitou (1994), Delft Hydraulics; as published with FUNWAVE-TVD.",
    groups: [
      {
        into: "luth-case-A",
        from: github(
          "fengyanshi/BENCHMARK_FUNWAVE",
          "car_luth_AC/lab_data/CaseA",
          "fe69bd77a101fa438b3ee911d048f530fded79fe",
        ),
        files: {
          "Exp_22m.txt": [1715, "5385e5f53faa8ea70c21f32e750fd2ba7c0e876d944339492c8a025147f87e0f"],
          "Exp_24m.txt": [1960, "31ee7ac6dd9e4260dbd6c9bb10af05afdd6701fb1823e4fe185c35eccd6e3e08"],
          "Exp_30.5m.txt": [1715, "a190b8ee47732b3aaa159a2d632f1941365154862976a168f8b37c0933f57a25"],
          "Exp_32.5m.txt": [1617, "535719a59185d07cd947eaa6a1a3cbf244be5d4fce43b9b294045c03ce05dce2"],
          "Exp_33.5m.txt": [2205, "10761b0f93ffcc1c9d1c759cfe83a217cd043d831e87f3cbd874916e4d722af0"],
          "Exp_34.5m.txt": [2695, "985a6d5f56d75684a8fc0b1ea115d56be65d5eff15afaa62a2f818ef8f9e02ec"],
          "Exp_35.7m.txt": [2989, "0490cdd5f51e98337dd293bd6cf8aa21a73eb3cb0f5b7497af06caf0df9ed4ce"],
          "Exp_37.3m.txt": [2548, "fd8bb0dac49a862b4099c03b61b293ba6037844b58f2a6d8bc3b44a21e704246"],
          "Exp_39.0m.txt": [3087, "9eb84cdb552941d7bb64e9b070ebf022801ed2516ccb9424ab51fe97654d6092"],
          "Exp_41m.txt": [2646, "a2ee4e6d3de02b988a5171fda33db70694312aa60afb48d4563d0584fae7524c"],
        },
      },
      {
        into: "luth-case-C",
        from: github(
          "fengyanshi/BENCHMARK_FUNWAVE",
          "car_luth_AC/lab_data/CaseC",
          "fe69bd77a101fa438b3ee911d048f530fded79fe",
        ),
        files: {
          "Exp_22m.txt": [2744, "a60e3b1705c7a87b2d7befa43aac9ab345cfce32c04ff028d55859762b1e6829"],
          "Exp_24m.txt": [2401, "b77216227bc70ea641fe7ac83afa36f1cd50ab0768a048a60235217fabff9185"],
          "Exp_30.5m.txt": [2499, "5b6190ce9fa4d4613357c979d8e8c06ab406592441f72f95a2ba9d70b9bf8f7b"],
          "Exp_32.5m.txt": [2352, "45927383a111c25efcd614b487077a2d055b07e1ee46fe6f55e91bf50f04b83c"],
          "Exp_33.5m.txt": [2499, "a9c0c324d3a8a74df6f76cdf2276d3a5cde9bc31e0bb377039b46f2149552a68"],
          "Exp_34.5m.txt": [2548, "418ded411a392d51c8034d3bca7ec961ee8f1e6f7c05c7fb70cc1f973b19071c"],
          "Exp_35.7m.txt": [2695, "ea20d1328e14ab2ce91a7640488fea2d469ecddd47e604a3c1bdea7f58cbca12"],
          "Exp_37.3m.txt": [2646, "d3900af846589d20c4647ee3a0114410c8192a59aaddf21b5dce41377cfbc5a9"],
          "Exp_39.0m.txt": [2646, "5633a4d2529ae7828a09769897f024e6df448eb66b284d0a2cbf20f2468be6be"],
          "Exp_41m.txt": [2548, "c6eec249cd79f50fc2269dea0d767e2e31a31e9ef0cc0dff88573fdaf68df8de"],
        },
      },
    ],
  },
  "berkhoff-shoal": {
    credit: "Berkhoff, Booy and Radder (1982), Delft Hydraulics; as published with FUNWAVE-TVD.",
    groups: [
      {
        from: funwave("car_berkhoff_2d"),
        files: {
          "section1.dat": [345, "d1f463c9b1540324c80e599e9a3ddc378013ff9de18b899aa1b05e25036e788e"],
          "section2.dat": [330, "158a4b5d964b14f4a00040fd40a257fc930c6ac3365ff858485fee702e659e9b"],
          "section3.dat": [330, "24231470de50c07946379bf8cd223c697e15f10a467bf353e08592780eb0c98b"],
          "section4.dat": [329, "e659df95e57ebe4cebfb9019ce6973ab016a1bd5153afaa0c6b42cf7df6b77a8"],
          "section5.dat": [321, "72b1ed4ebac06cc12c7cb223b547203a9a3562095a95ebdc565c5a42f943e167"],
          "section678.dat": [534, "a9799ac8cf224a6833f28e04fb4977918c78191539f7b4d558d83fff2baa56e4"],
        },
      },
    ],
  },
  "vincent-briggs": {
    credit: "Vincent and Briggs (1989), US Army Corps of Engineers; as published with FUNWAVE-TVD's benchmarks.",
    groups: [
      {
        from: vincentBriggs("03_nonbreaking"),
        files: {
          "section4-nonbreaking.csv": [134, "52e861b0c02e8b20370b5d59b1358812b694f2bd6b55f619bc39eb516179b383"],
        },
        conversion: { sources: ["Vin_Nonbr.txt"], make: sectionFromAxis },
      },
      {
        from: vincentBriggs("01_eddy_breaking"),
        files: { "section4-breaking.csv": [134, "d4ffd0e60415acc2cc242c299eb1fd428f76068daaab2eb0dcd04510a9b9bd9a"] },
        conversion: { sources: ["Br_Obs.txt"], make: sectionFromAxis },
      },
    ],
  },
  "whalin-shoal": {
    credit: "Whalin (1971), US Army Corps of Engineers; digitised by Wittenstein, Marks, Ricchiuto and Ranocha.",
    groups: [
      {
        from: github("cwittens/2025_Hyp_SGN_2D", "code/data/semi_shoal", "8b717786efd671089e6b3c31d5caf8da53f3c7ec"),
        files: {
          "T2_1.csv": [1289, "419aa2d06141e681a705e257edf3fb14492cf35d458b5e5bad12fa4439d6081a"],
          "T2_2.csv": [1562, "201b05074036d1f6be843b972c45432e4a6a9a25a1ce366722de6cbe17711250"],
          "T2_3.csv": [1044, "bed59e301cd75b21023880fd3197825e32dd1428db0f4128a55a650480eeaaca"],
        },
      },
    ],
  },
  "shelf-island": {
    credit: "Swigler and Lynett, Oregon State University; NTHMP currents benchmark 5; gridded by Geoscience Australia.",
    groups: [
      {
        from: github(
          "GeoscienceAustralia/ptha",
          "propagation/SWALS/examples/nthmp/Conical_shelf_lab/bathy",
          "7c700541f9811de38c8895134ce153348bc3d631",
        ),
        files: {
          "bathy_with_cone.tif": [1222500, "7da28e812410bb56a0f03387ef380fd8c0a70c0b3df4a5231b5134a8e5d72ea4"],
        },
      },
      {
        from: swals(
          "Conical_shelf_lab/obs_timeseries",
          "7c700541f9811de38c8895134ce153348bc3d631",
          "6803b95b589b090fd734981367b7f3520770c37d",
          "a92799fd0354f51c17bc1f03a51c3574c254c56b",
        ),
        files: {
          "WG1.txt": [170034, "4948eb6d87a269126241b3d30964373e80f08393df89122c7883ed6b5d0f6d73"],
          "WG2.txt": [170034, "76464dd166a4f1198e1c00223102188fc3488e59ae5a00dcc28302a5f7107908"],
          "WG3.txt": [170034, "adfc5ff1fdf72ce901144a6eccaea9783e1049c057152e4bc3a6c950bf9fbf49"],
          "WG4.txt": [170034, "cf9a3ed686ec239c045b8eead0c43aebc3e51d235a61520d608bad0c0bd4c6ae"],
          "WG5.txt": [170034, "7797f84f53b1cb0fa42f3b6b9ea20781092482fde0936194a085d7bb045d8184"],
          "WG6.txt": [170034, "1cab3e5eff9c997fc811bcdb15f5fb8cb326516d0d8b7b81df0dbdeecec3aacc"],
          "WG7.txt": [170034, "dcdfa607cb6f40f12b76ecaf4decf98f26643f4f6630dbbb4b3868c09404215c"],
          "WG8.txt": [170034, "ad1b08abd5db90055890f3bc5dc044b50638357da569ef8786a0f22c2b4c46b4"],
          "WG9.txt": [170034, "f5be8e0d77bc69aae961e73bc24bf0ac2f4c44d3f2a2b0d34e9efec68d5cf26e"],
        },
      },
    ],
  },
};
