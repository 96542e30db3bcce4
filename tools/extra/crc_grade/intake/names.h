/* What the name of a file or a folder tells. Case never matters. */
#ifndef GRADE_NAMES_H
#define GRADE_NAMES_H

#include "extra/crc_grade/cases/suite.h"

enum form { NO_PROGRAM, EXECUTABLE, C_SOURCE, CXX_SOURCE };

/* Empty if there is none. */
struct student_number {
    char digits[24];
};

bool is_set(struct student_number number);
bool same_number(struct student_number a, struct student_number b);

struct program_name {
    enum form form;
    enum part program;
    struct student_number number;
    bool exact; /* whether the name holds nothing else, as crc_encoder_20200001.cc does */
};

struct program_name read_program_name(const char *name);

/* NO_PROGRAM unless it is a source, whatever its name. */
enum form source_form(const char *name);
bool is_header(const char *name);

/* The number in the name of a folder or an archive. */
struct student_number folder_number(const char *name);

/* Whether it is called as the folders of one project are, such as src and bin. */
bool is_project_folder(const char *name);

/* Where the suffix of an archive starts, or NULL. */
const char *archive_suffix(const char *name);
bool is_zip(const char *name);

#endif
