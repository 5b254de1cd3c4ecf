package dev.pairworth.io.sheet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.pairworth.text.Words;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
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
    /** How far back Snappy may repeat bytes. Most writers stop at 64 kB, twice the decoder's default; some go on. */
    private static final int SNAPPY_WINDOW = 16 << 20;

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
        int size = page.header().getUncompressed_page_size() - from;
        InputStream packed = new ByteArrayInputStream(page.bytes(), from, page.bytes().length - from);
        try (InputStream in = unpacking(packed, size)) {
            byte[] plain = new byte[size];
            // Reaching the end has the checksum tested.
            if (in.readNBytes(plain, 0, size) != size || in.read() != -1) {
                throw new IOException("a page of the wrong length");
            }
            return BytesInput.from(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private InputStream unpacking(InputStream packed, int size) throws IOException {
        return switch (chunk.getCodec()) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> new SnappyCompressorInputStream(packed, Math.min(size + 1, SNAPPY_WINDOW));
            case ZSTD -> zstandard(packed);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            case GZIP -> new GZIPInputStream(packed);
            default ->
                throw input.error(
                        0,
                        "the column " + name() + " is compressed with " + chunk.getCodec()
                                + ", which Pairworth does not read. Write the file with Snappy, Zstandard or gzip.");
        };
    }

    private InputStream zstandard(InputStream packed) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(packed);
        } catch (LinkageError e) {
            throw input.error(
                    0,
                    "the column " + name() + " is compressed with Zstandard, whose native library could not be loaded."
                            + " Give Java a temporary folder in which it may write and run files, as with"
                            + " PAIRWORTH_JAVA_OPTS=-Djava.io.tmpdir=FOLDER, or write the file with Snappy or gzip.");
        }
    }

    private String name() {
        return Words.quote(String.join(".", chunk.getPath_in_schema()));
    }
}
