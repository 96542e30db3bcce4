#include <codec/catalogue.h>
#include <codec/checksum.h>

const struct codec_sum_entry codec_sum_catalogue[] = {
    {"XOR-8", {CODEC_SUM_XOR, .width = 8, .word = 8}, "XOR,BCC", false},
    {"SUM-8", {CODEC_SUM_ADD, .width = 8, .word = 8}, "", false},
    {"SUM-16", {CODEC_SUM_ADD, .width = 16, .word = 8}, "", false},
    {"SUM-32", {CODEC_SUM_ADD, .width = 32, .word = 8}, "", false},
    {"LRC", {CODEC_SUM_ADD, .width = 8, .word = 8, .negated = true}, "LRC-8", false},
    {"INTERNET", {CODEC_SUM_ONES, .width = 16, .word = 16, .xorout = 0xffff}, "RFC-1071", false},
    {"FLETCHER-16", {CODEC_SUM_FLETCHER, .width = 16, .word = 8, .modulus = 255}, "", false},
    {"UBX", {CODEC_SUM_FLETCHER, .width = 16, .word = 8, .modulus = 256}, "", true},
    {"FLETCHER-32",
     {CODEC_SUM_FLETCHER, .width = 32, .word = 16, .little = true, .modulus = 65535},
     "",
     false},
    {"ADLER-32",
     {CODEC_SUM_FLETCHER, .width = 32, .word = 8, .modulus = 65521, .init = 1},
     "ADLER",
     false},
};

const size_t codec_sum_catalogue_size = sizeof codec_sum_catalogue / sizeof *codec_sum_catalogue;

size_t codec_sum_distance(const struct codec_sum_entry *entry, const char *word, bool partly)
{
    const struct codec_catalogue_entry names = {.name = entry->name, .aliases = entry->aliases};
    return codec_catalogue_distance(&names, word, partly);
}

const struct codec_sum_entry *codec_sum_find(const char *name)
{
    for (size_t i = 0; i < codec_sum_catalogue_size; i++)
        if (codec_sum_distance(&codec_sum_catalogue[i], name, false) == 0)
            return &codec_sum_catalogue[i];
    return NULL;
}

const struct codec_sum_entry *codec_sum_identify(const struct codec_sum_model *model)
{
    for (size_t i = 0; i < codec_sum_catalogue_size; i++) {
        const struct codec_sum_model *known = &codec_sum_catalogue[i].model;
        if (known->kind == model->kind && known->width == model->width &&
            known->word == model->word && known->little == model->little &&
            known->negated == model->negated && known->modulus == model->modulus &&
            known->init == model->init && known->refin == model->refin &&
            known->refout == model->refout && known->xorout == model->xorout)
            return &codec_sum_catalogue[i];
    }
    return NULL;
}
