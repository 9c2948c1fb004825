// SPDX-License-Identifier: GPL-2.0-or-later
// Frame files as other programs and people save them.

#include <locale.h>

#include "io/frames/reader.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

static const float WANTED[2][3] = {{1.5F, -2, 0.25F}, {-0.125F, 3, 1e-5F}};

// Returns the error, or "" after checking that the file holds WANTED.
static const char* read_all(const char* path, int order) {
  MlsaError* error = scratch(sizeof *error);
  MlsaFrameReader* reader = mlsa_frames_open(path, &(MlsaFrameFormat){.order = order}, error);
  MlsaCepstrum frames[8] = {0};
  int count = 0;
  for (bool got = true; reader && got && mlsa_frames_next(reader, &frames[count], &got, error);) {
    count += got;
  }
  mlsa_frames_close(reader);
  if (*error->text) return error->text;
  assert_near(count, 2, 0);
  assert_near(frames[1].order, 2, 0);
  for (int i = 0; i < 6; ++i) assert_near(frames[i / 3].c[i % 3], WANTED[i / 3][i % 3], 0);
  return "";
}

static const char* read_text(const char* text) {
  in_case("%s", text);
  write_file("a.csv", text, strlen(text));
  return read_all("a.csv", 2);
}

TEST(tables_in_any_dialect_give_the_same_frames) {
  const char* const texts[] = {
      "1.5,-2,0.25\n-0.125,3,1e-5",
      "\357\273\2771.5,-2,0.25\r\n-0.125,3,1e-5\r\n",
      "1.5\t-2\t0.25\t\r-0.125\t3\t1E-05\t\r",
      "sep=;\nc0;c1;c2\n1,5;-2;0,25\n-0,125;3;1,00E-05\n;;\n;;\n",
      "\"1,5\",\"-2\",\"0,25\"\n\"-0,125\",\"3\",\"0,00001\"\n",
      "  1,5  -2  0,25\n -0,125  +3  1e-5\n",
      "1.5, \u22122, 0.25\n-0.125,\u00A03, 1e-5\n",
      "Fr\xE4mes of take 2\n\nc0,c1,c2\n\n1.5,-2,0.25\n\n-0.125,3,1e-5\n\n",
      "Time: 12:00,,\n1.5,-2,0.25\n-0.125,3,1e-5\n",
      "# 2 3\n1.5 -2 0.25\n# more\n-0.125 3 1e-5\n",
      ",0,1,2\n0,1.5,-2,0.25\n1,-0.125,3,1e-5\n",
      "0,1,2\n1.5,-2,0.25\n-0.125,3,1e-5\n",
      "Time (s),c0,c1,c2\n0.000,1.5,-2,0.25\n0.005,-0.125,3,1e-5\n",
      "c(2),note,C0,c_1,more\n0.25,loud,1.5,-2,x\n1e-5,,-0.125,3\n",
      "# time,c0,c1,c2\n0,1.5,-2,0.25\n0.005,-0.125,3,1e-5\n",
      "# time a b c\n0 1.5 -2 0.25\n#TODO check\n0.005 -0.125 3 1e-5\n",
      "f0,vuv,rms,zcr,c0,c1,c2\n9,9,9,9,1.5,-2,0.25\n9,9,9,9,-0.125,3,1e-5\n",
      "time,mc0,mc1,mc2\ns,Np,Np,Np\n0,1.5,-2,0.25\n0.005,-0.125,3,1e-5\n",
      "\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 -2 0.25\n\"2\" -0.125 3 1e-5\n",
      "\"c0\" \"c1\" \"c2\"\n\"1\" 1.5 -2 0.25\n\"2\" -0.125 3 1e-5\n",
      "Unnamed: 0,0,1,2\n0,1.5,-2,0.25\n1,-0.125,3,1e-5\n",
      "16000 Hz\nFrames c0 to c2\n1.5,-2,0.25\n-0.125,3,1e-5\n",
      "1.5\n-2\n0.25\n-0.125\n3\n1e-05\n",
      "1,5\n-2\n0,25\n-0,125\n3\n1e-05\n",
  };
  enter_empty_folder();
  FOR_EACH (text, texts) assert_string_equal(read_text(*text), "");
}

TEST(tables_in_any_unicode_encoding_give_the_same_frames) {
  const char* const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "UTF-32BE"};
  enter_empty_folder();
  FOR_EACH (encoding, encodings) {
    succeed(
        "printf 'T\xC3\xAFtle\\r\\n1.5\\t-2\\t0.25\\r\\n-0.125\\t3\\t1e-5\\r\\n' | iconv -f UTF-8 "
        "-t %s >a.txt",
        *encoding);
    assert_string_equal(read_all("a.txt", 25), "");
  }
}

TEST(a_bad_table_is_refused_with_the_cause_and_the_place) {
  const char* const cases[][2] = {
      {"1,2,3\n1,2\n", "line 2: 2 values, where the first row has 3"},
      {"1,2,3\n\n1,,3\n", "line 3, column 2: '' is not a number"},
      {"1,2,3\n,,\n\n,,\n1,2,3\n", "line 2: a row of empty cells"},
      {"1\t2\t3\n\t\t\n1\t2\t3\n", "line 2: a row of empty cells"},
      {"1;2;3\n\"\";\"\";\"\"\n1;2;3\n", "line 2: a row of empty cells"},
      {"1 2 3\n  \n1 2 3\n", "line 2: a row of empty cells"},
      {"1\n\"\"\n2\n3\n", "line 2: a row of empty cells"},
      {"1.5,x,3\n1,2,3\n", "line 1, column 2: 'x' is not a number"},
      {"x,2.5,3\n1,2,3\n", "line 1, column 1: 'x' is not a number"},
      {"c0,c1,c2\n1,NaN,3\n", "line 2: c(1) is nan"},
      {"1,2,3\n#N/A,2,3\n", "line 2, column 1: '#N/A' is not a number"},
      {"#DIV/0!,2,3\n1,2,3\n", "line 1, column 1: '#DIV/0!' is not a number"},
      {"c0,c1,c3\n1,2,3\n", "the header has no column c2"},
      {"c0,c1,c2\n7,1,2,3\n", "line 2: 4 values, where the header has 3"},
      {"a,b,c\nNA,NA,NA\n1,2,3\n", "line 2, column 1: 'NA' is not a number"},
      {"#N/A,#N/A,#N/A\n1,2,3\n", "line 1, column 1: '#N/A' is not a number"},
      {"c0,c1,c2\nx,y,3\n1,2,3\n", "line 2, column 1: 'x' is not a number"},
      {"1,2,1e9\n", "line 1: c(2) is 1e+09"},
      {"1\n2\n3\n4\n", "4 values are not whole frames of order 2; orders that fit: 1, 3"},
      {"only a title\n", "has no frames"},
      {"", "has no frames"},
  };
  enter_empty_folder();
  for (size_t i = 0; i < MLSA_COUNT(cases); ++i) {
    assert_contains(read_text(cases[i][0]), cases[i][1]);
  }
  succeed("seq -s, 65 >wide.csv; seq -s, 9000 >long.csv; truncate -s 3G huge.mgc");
  assert_contains(read_all("wide.csv", 2), "65 values a row; the highest order is 63");
  assert_contains(read_all("long.csv", 2), "line 1: longer than 8192");
  assert_contains(read_all("huge.mgc", 2), "over the limit of 2048 MiB");
}

// As NumPy's description of its format has it.
static const char* read_npy(int version, const char* type, bool by_column, const char* shape,
                            int values) {
  const char* header = text_of("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }   \n", type,
                               by_column ? "True" : "False", shape);
  in_case("%s", header);
  FILE* file = fopen("a.npy", "wb");
  fprintf(file, "\x93NUMPY%c%c%c%c", version, 0, (int)strlen(header), 0);
  if (version > 1) fprintf(file, "%c%c", 0, 0);
  fputs(header, file);
  for (int i = 0; i < values; ++i) {
    const float single = by_column ? WANTED[i % 2][i / 2] : WANTED[i / 3][i % 3];
    const double wide = single;
    const int size = type[2] - '0';
    const char* bytes = size == 4 ? (const char*)&single : (const char*)&wide;
    for (int b = 0; b < size; ++b) putc(bytes[type[0] == '>' ? size - 1 - b : b], file);
  }
  fclose(file);
  return read_all("a.npy", 2);
}

TEST(numpy_arrays_of_any_width_byte_order_and_memory_order_give_the_same_frames) {
  const char* const types[] = {"<f4", ">f4", "<f8", ">f8"};
  enter_empty_folder();
  FOR_EACH (type, types) {
    for (int version = 1; version <= 3; ++version) {
      assert_string_equal(read_npy(version, *type, version == 2, "(2, 3)", 6), "");
    }
  }
  assert_string_equal(read_npy(1, "<f4", false, "(6,)", 6), "");
  assert_string_equal(read_npy(1, "<f4", false, "(1, 2L, 3L)", 6), "");
}

TEST(a_bad_numpy_array_is_refused_with_the_cause) {
  enter_empty_folder();
  assert_contains(read_npy(1, "<i4", false, "(2, 3)", 6), "type '<i4'");
  assert_contains(read_npy(1, "<f4", false, "(2, 3)", 5),
                  "20 bytes of values, where its header promises 24");
  assert_contains(read_npy(1, "<f4", false, "(2, 1, 3)", 6), "shape must be");
  assert_contains(read_npy(1, "<f4", false, "(99999999999, 3)", 6), "shape must be");
  assert_contains(read_npy(1, "<f4", false, "(0, 3)", 0), "has no frames");
  write_file("a.npy", "PK\3\4", 4);
  assert_contains(read_all("a.npy", 2), "does not start as a NumPy file does");
}
