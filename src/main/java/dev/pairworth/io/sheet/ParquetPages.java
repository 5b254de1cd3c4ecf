package dev.pairworth.io.sheet;

import dev.pairworth.text.Words;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column of a row group, read one at a time. Parquet's own file reader needs Hadoop, and loads them
 * all.
 */
final class ParquetPages implements PageReader {
    private final Input input;
    private final FileChannel file;
    private final ColumnMetaData chunk;
    private long position;

    private record Page(PageHeader header, byte[] bytes) {}

    ParquetPages(Input input, FileChannel file, ColumnMetaData chunk) {
        this.input = input;
        this.file = file;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        position =
                dictionary > 0 && dictionary < chunk.getData_page_offset() ? dictionary : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        Page page = next();
        if (page.header().getType() != PageType.DICTIONARY_PAGE) {
            position = start;
            return null;
        }
        int size = page.header().getDictionary_page_header().getNum_values();
        if (size > page.header().getUncompressed_page_size()) {
            throw new IllegalArgumentException("more values than bytes");
        }
        return new DictionaryPage(unpack(page, 0), size, Encoding.PLAIN);
    }

    @Override
    public DataPage readPage() {
        Page page = next();
        if (page.header().getType() == PageType.DATA_PAGE) {
            DataPageHeader about = page.header().getData_page_header();
            return new DataPageV1(
                    unpack(page, 0),
                    about.getNum_values(),
                    page.header().getUncompressed_page_size(),
                    null,
                    encoding(about.getRepetition_level_encoding()),
                    encoding(about.getDefinition_level_encoding()),
                    encoding(about.getEncoding()));
        }
        DataPageHeaderV2 about = page.header().getData_page_header_v2();
        int repetitions = about.getRepetition_levels_byte_length();
        int levels = repetitions + about.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                about.getNum_rows(),
                about.getNum_nulls(),
                about.getNum_values(),
                BytesInput.from(page.bytes(), 0, repetitions),
                BytesInput.from(page.bytes(), repetitions, levels - repetitions),
                encoding(about.getEncoding()),
                about.isIs_compressed() && levels < page.bytes().length
                        ? unpack(page, levels)
                        : BytesInput.from(page.bytes(), levels, page.bytes().length - levels),
                null);
    }

    private static Encoding encoding(Enum<?> inFile) {
        return Encoding.valueOf(inFile.name());
    }

    private Page next() {
        try {
            // The header's length is known only once it is parsed, so a buffer must not read ahead of it.
            InputStream in = Channels.newInputStream(file.position(position));
            PageHeader header = Util.readPageHeader(in);
            position = file.position() + header.getCompressed_page_size();
            if (position > file.size()) {
                throw new EOFException();
            }
            if (header.getUncompressed_page_size() > Limits.UNPACKED_PAGE_BYTES) {
                throw input.error(
                        0,
                        "a page of the column " + name() + " unpacks to more than " + (Limits.UNPACKED_PAGE_BYTES >> 20)
                                + " MB. Write the file with smaller pages, or without that column.");
            }
            byte[] bytes = in.readNBytes(header.getCompressed_page_size());
            CRC32 sum = new CRC32();
            sum.update(bytes);
            if (header.isSetCrc() && header.getCrc() != (int) sum.getValue()) {
                throw new IOException("a wrong checksum");
            }
            return new Page(header, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A page's bytes from some place on. */
    private BytesInput unpack(Page page, int from) {
        byte[] packed = Arrays.copyOfRange(page.bytes(), from, page.bytes().length);
        int size = page.header().getUncompressed_page_size() - from;
        return BytesInput.from(
                switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> packed;
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
                    case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
                    case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
                    case GZIP -> gunzip(packed, size);
                    default ->
                        throw input.error(
                                0,
                                "the column " + name() + " is compressed with " + chunk.getCodec()
                                        + ", which Pairworth does not read."
                                        + " Write the file with Snappy, Zstandard or gzip.");
                });
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] plain = new byte[size];
        if (codec.decompress(packed, 0, packed.length, plain, 0, size) != size) {
            throw new IllegalArgumentException("a short page");
        }
        return plain;
    }

    private static byte[] gunzip(byte[] packed, int size) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(size + 1); // reaching the end has its checksum tested
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String name() {
        return Words.quote(String.join(".", chunk.getPath_in_schema()));
    }
}
