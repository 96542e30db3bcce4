/* What the name of a file or a folder tells. Case never matters. */
#ifndef GRADE_NAMES_H
#define GRADE_NAMES_H

#include "extra/crc_grade/base/words.h"

#define MOODLE_MARK "_assignsubmission_"

enum form { NO_PROGRAM, EXECUTABLE, C_SOURCE, CXX_SOURCE, PYTHON_SOURCE, JAVA_SOURCE, FORM_COUNT };

/* Whose a file is, by its name: a student number or a word. Empty if the name does not say. */
struct owner {
    char text[128];
};

bool is_set(struct owner owner);
bool is_number(struct owner owner);
bool same_owner(struct owner a, struct owner b);

/* Whether both are set, and neither is the start of the other. */
bool are_different_people(struct owner a, struct owner b);

/* A source with a main function and none of the assignment's names may be any of its programs. */
enum { ANY_PROGRAM = 1000 };

struct program_name {
    enum form form;
    size_t program; /* its number in the assignment, or ANY_PROGRAM */
    struct owner owner;
    struct owner person; /* the words that may be a student's name, even if the owner is a number */
    bool exact; /* whether the name holds at most a number more, as crc_encoder_20200001.cc does */
};

/* The form is NO_PROGRAM unless the name holds that of one of the programs. */
struct program_name read_program_name(const char *name, const struct words *programs);

/* For a source that has a main function, and no such name. */
struct program_name unnamed_program(const char *name, const struct words *programs);

/* NO_PROGRAM unless it is a source, whatever its name. */
enum form source_form(const char *name);
bool is_main_file(const char *name); /* such as main.c, Main.java or __main__.py */
bool is_test_name(const char *name); /* such as test.c or CrcTest.java */
bool is_header(const char *name);
bool is_makefile(const char *name);

/* The student number in the name of a folder or an archive. */
struct owner folder_number(const char *name);

/* Whether it is called as the parts or the versions of one project are, such as src, encoder and
 * v2.zip. It is then no student's name. */
bool is_project_name(const char *name, const struct words *programs);

/* Whether the text holds the name of one of the programs. */
bool names_program(const char *text, const struct words *programs);

/* The only program that the text hints at, as encode.py and encoder/main.c do at crc_encoder; or
 * else ANY_PROGRAM. */
size_t hinted_program(const char *text, const struct words *programs);

/* Where the suffix of an archive starts, or NULL. */
const char *archive_suffix(const char *name);

/* Whether it is one of those that we can unpack. */
bool is_known_archive(const char *name);

#endif
